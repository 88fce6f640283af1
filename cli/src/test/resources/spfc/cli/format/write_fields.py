"""Writes x + 10y + 100z on 7 x 5 (x 3) points with each real writer, into the given directory."""

import os
import sys

import h5py
import hdf5storage
import numpy as np
import scipy.io
import vtk
from vtk.util import numpy_support

os.chdir(sys.argv[1])
z, y, x = np.mgrid[:3, :5, :7]
solid = (x + 10 * y + 100 * z).astype(float)


def hdf5(name, field, libver=None, **options):
    with h5py.File(name, "w", libver=libver) as file:
        file["time"], file["x"], file["title"] = 1.5, np.arange(7), "text"
        file["loop"] = file["/"]
        file["outside"] = h5py.ExternalLink("other.h5", "/phi")
        file.create_dataset("run/phi", data=field, **options)


def image(name, field, mode, compressor="None", wide=False, cells=False, big=False, base64=True):
    data = vtk.vtkImageData()
    counts = field.shape[::-1] + (1,) * (3 - field.ndim)
    data.SetDimensions(*(count + (cells and count > 1) for count in counts))
    data.SetSpacing(0.5, 0.25, 2)
    for label, values in ("flow", np.ones((field.size, 3))), ("phi", field.ravel()):
        array = numpy_support.numpy_to_vtk(values, deep=True)
        array.SetName(label)
        (data.GetCellData() if cells else data.GetPointData()).AddArray(array)
    writer = vtk.vtkXMLImageDataWriter()
    writer.SetInputData(data)
    writer.SetFileName(name)
    writer.SetBlockSize(96)
    writer.SetEncodeAppendedData(base64)
    getattr(writer, "SetDataModeTo" + mode)()
    getattr(writer, "SetCompressorTypeTo" + compressor)()
    writer.SetHeaderType(64 if wide else 32)
    writer.SetByteOrder(0 if big else 1)
    writer.Write()


for rank, field in (2, solid[0]), (3, solid):
    chunks = (2, 2, 3)[-rank:]
    hdf5(f"{rank}-plain.h5", field)
    hdf5(f"{rank}-gzip.h5", field, chunks=chunks, compression="gzip", shuffle=True)
    hdf5(f"{rank}-lzf.h5", field.astype(">f4"), "latest", chunks=chunks, compression="lzf")
    hdf5(f"{rank}-summed.h5", field.astype("u2"), "latest", chunks=chunks, shuffle=True, fletcher32=True)
    hdf5(f"{rank}-growing.h5", field, "latest", chunks=chunks, maxshape=(None,) * rank)
    others = {"dt": 0.1, "x": np.arange(7.0), "title": "text", "phi": field}
    scipy.io.savemat(f"{rank}-plain.mat", others)
    scipy.io.savemat(f"{rank}-zipped.mat", {**others, "phi": field.astype("f4")}, do_compression=True)
    hdf5storage.savemat(f"{rank}-plain73.mat", others, compress=False)
    hdf5storage.savemat(f"{rank}-zipped73.mat", others, compress_size_threshold=0)
    np.savez(f"{rank}-plain.npz", **others)
    np.savez_compressed(f"{rank}-zipped.npz", np.asfortranarray(field))
    image(f"{rank}-default.vti", field, "Appended", "ZLib")
    image(f"{rank}-raw.vti", field, "Appended", "LZ4", wide=True, base64=False)
    image(f"{rank}-ascii.vti", field.astype("f4"), "Ascii")
    image(f"{rank}-inline.vti", field.astype("i2"), "Binary", big=True)
    image(f"{rank}-cells.vti", field, "Binary", "ZLib", cells=True)

np.savez("two.npz", phi=solid[0], mu=-solid[0])
np.savez("complex.npz", phi=1j * solid[0])
scipy.io.savemat("nan.mat", {"phi": np.where(solid[0] == 23, np.nan, 0)})
with h5py.File("huge.h5", "w") as file:
    file.create_dataset("phi", (400_000, 500_000), "f8", chunks=(100, 100), compression="gzip")
with h5py.File("unwritten.h5", "w") as file:
    file.create_dataset("phi", (5, 7), "f8", chunks=(2, 3))[:2, :3] = 1
