"""Checks, with the real readers, that every snapshot in a directory is Fields.lopsided.

Usage: read_back.py DIRECTORY... ; prints the shape and times that it checked in each.
"""

import sys
from pathlib import Path
from xml.etree import ElementTree

import h5py
import numpy as np
from numpy.testing import assert_array_equal
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkIOXML import vtkXMLImageDataReader

POINTS = np.array([12, 20, 30])
LENGTH = np.array([3, 7, 13.5])
SPACING = LENGTH / POINTS


def lopsided(x, y, z, time):
    return (x + 100 * y + 10_000 * z) / 7 - time


def check_npy(file, time):
    phi = np.load(file)
    z, y, x = np.meshgrid(*(np.arange(n) * h for n, h in zip(POINTS[::-1], SPACING[::-1])), indexing="ij")
    expected = lopsided(x, y, z, time)
    assert phi.dtype == "<f8" and phi.flags.c_contiguous
    assert_array_equal(phi, expected if phi.ndim == 3 else expected[0])
    return phi


def check_h5(file, time, expected):
    with h5py.File(file, "r") as h5:
        assert list(h5) == ["phi"]
        phi = h5["phi"]
        assert phi.dtype == "<f8" and phi.attrs["time"] == time
        assert_array_equal(phi[...], expected)
        assert_array_equal(phi.attrs["spacing"], SPACING[: phi.ndim])
        assert_array_equal(phi.attrs["length"], LENGTH[: phi.ndim])
    with h5py.File(file, "r+") as h5:  # users add their own results to these files
        h5["twice"] = 2 * expected
        h5["phi"].attrs["note"] = "checked"
    with h5py.File(file, "r") as h5:
        assert_array_equal(h5["twice"], 2 * h5["phi"][...])


def check_vti(file, time, size):
    reader = vtkXMLImageDataReader()
    reader.SetFileName(str(file))
    reader.Update()
    image = reader.GetOutput()
    assert reader.GetOutputInformation(0).Get(Pipeline.TIME_STEPS()) == (time,)
    x, y, z = np.array([image.GetPoint(index) for index in range(size)]).T
    assert_array_equal(vtk_to_numpy(image.GetPointData().GetScalars("phi")), lopsided(x, y, z, time))


for directory in map(Path, sys.argv[1:]):
    times = []
    for entry in ElementTree.parse(directory / "index.pvd").iterfind("Collection/DataSet"):
        file, time = directory / entry.get("file"), float(entry.get("timestep"))
        phi = check_npy(file.with_suffix(".npy"), time)
        check_h5(file.with_suffix(".h5"), time, phi)
        check_vti(file, time, phi.size)
        times.append(time)
    print(phi.shape, times)
