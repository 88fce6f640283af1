"""Writes x + 10y + 100z on 7 x 5 (x 3) points with each real writer, into the given directory."""

import ctypes
import itertools
import os
import struct
import sys
import zlib

import h5py
import hdf5storage
import numpy as np
import scipy.io
import vtk
from vtk.util import numpy_support

os.chdir(sys.argv[1])
z, y, x = np.mgrid[:3, :5, :7]
solid = (x + 10 * y + 100 * z).astype(float)


def hdf5(name, field, libver=None, user_block=None, **options):
    with h5py.File(name, "w", libver=libver, userblock_size=user_block) as file:
        file["time"], file["x"], file["title"] = 1.5, np.arange(7), "text"
        file["loop"] = file["/"]
        file["outside"] = h5py.ExternalLink("other.h5", "/phi")
        file.create_dataset("run/phi", data=field, **options)


def created(name, field, settings, limits=None):
    """A dataset with settings that only h5py's low level offers."""
    with h5py.File(name, "w", libver="latest") as file:
        options = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
        settings(options)
        space = h5py.h5s.create_simple(field.shape, limits)
        kind = h5py.h5t.py_create(field.dtype)
        h5py.Dataset(h5py.h5d.create(file.id, b"phi", kind, space, options))[...] = field


def workspace(name, variables):
    """Puts the variables between an object and the nameless array that holds its contents."""

    def element(kind, data):
        return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)

    def matrix(kind, *parts):
        return element(14, element(6, struct.pack("<II", kind, 0)) + b"".join(parts))

    nameless = matrix(9, element(5, struct.pack("<ii", 2, 4)), element(1, b""), element(2, bytes(8)))
    text = matrix(17, element(1, b"title"), element(1, b"MCOS"), element(1, b"string"), nameless)
    scipy.io.savemat(name, variables, do_compression=True)
    with open(name, "r+b") as file:
        saved = file.read()
        body = text + saved[128:]
        file.seek(116)
        file.write(struct.pack("<Q", 128 + len(body)) + saved[124:128] + body + nameless)


def image(name, field, mode, compressor="None", wide=False, cells=False, big=False, base64=True, edit=None):
    data = vtk.vtkImageData()
    counts = field.shape[::-1] + (1,) * (3 - field.ndim)
    data.SetDimensions(*(count + (cells and count > 1) for count in counts))
    data.SetSpacing(0.5, 0.25, 2)
    for label, values in ("flow", np.ones((field.size, 3))), ("phi", field.ravel()):
        array = numpy_support.numpy_to_vtk(values, deep=True)
        array.SetName(label)
        (data.GetCellData() if cells else data.GetPointData()).AddArray(array)
    if edit:
        edit(data)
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


def add(section, label, values):
    array = numpy_support.numpy_to_vtk(values, deep=True)
    array.SetName(label)
    section.AddArray(array)


def ghosts(mark):
    return lambda data: add(data.GetPointData(), "vtkGhostType", np.full(data.GetNumberOfPoints(), mark, "u1"))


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
    image(f"{rank}-ghosts.vti", field, "Binary", edit=ghosts(0))
    image(f"{rank}-downward.vti", np.flip(field), "Binary", edit=lambda data: data.SetSpacing(-0.5, -0.25, -2))
    mirror = 1, 0, 0, 0, -1, 0, 0, 0, 1
    image(f"{rank}-mirrored.vti", np.flip(field, -2), "Ascii", cells=True, edit=lambda data: data.SetDirectionMatrix(mirror))
    workspace(f"{rank}-workspace.mat", others)
    hdf5(f"{rank}-user-block.h5", field, user_block=2048)
    hdf5(f"{rank}-last-axis.h5", field, "latest", 512, chunks=chunks, maxshape=field.shape[:-1] + (None,))
    with open(f"{rank}-gzip.h5", "rb") as finished, open(f"{rank}-prefixed.h5", "wb") as file:
        file.write(b"<?xml".ljust(1024) + finished.read())

    # Every kind of chunk index. Limits of thousands make the arrays among them use pages.
    os.makedirs(f"{rank}-layouts")
    for libver, limits in itertools.product(("earliest", "latest"), itertools.product((7, 400, None), repeat=rank)):
        name = f"{rank}-layouts/{libver}-{limits}"
        hdf5(name + ".h5", field, libver, chunks=(1,) * rank, maxshape=limits)
        with h5py.File(name + "-masked.h5", "w", libver=libver) as file:
            masked = file.create_dataset("phi", data=field, chunks=chunks, maxshape=limits, shuffle=True, compression="gzip")
            file.flush()
            first = field[tuple(map(slice, chunks))].tobytes()
            masked.id.write_direct_chunk((0,) * rank, zlib.compress(first), filter_mask=1)
    name = f"{rank}-layouts/"
    hdf5(name + "single.h5", field, "latest", chunks=field.shape, shuffle=True, compression="lzf")
    created(name + "compact.h5", field.astype(">f2"), lambda options: options.set_layout(h5py.h5d.COMPACT))
    early = h5py.h5d.ALLOC_TIME_EARLY
    created(name + "implicit.h5", field, lambda options: (options.set_chunk(chunks), options.set_alloc_time(early)), (20,) * rank)
    created(name + "summed-lzf.h5", field, lambda options: (options.set_chunk(chunks), options.set_fletcher32(), options.set_filter(32000, 1)))
    unfiltered_edges = lambda options: ctypes.CDLL(h5py.h5p.__file__).H5Pset_chunk_opts(ctypes.c_int64(options.id), 2)
    created(name + "edges.h5", field, lambda options: (options.set_chunk(chunks), options.set_shuffle(), unfiltered_edges(options)))

np.savez("two.npz", phi=solid[0], mu=-solid[0])
np.savez("complex.npz", phi=1j * solid[0])
scipy.io.savemat("nan.mat", {"phi": np.where(solid[0] == 23, np.nan, 0)})
with h5py.File("huge.h5", "w") as file:
    file.create_dataset("phi", (400_000, 500_000), "f8", chunks=(100, 100), compression="gzip")
with h5py.File("unwritten.h5", "w") as file:
    file.create_dataset("phi", (5, 7), "f8", chunks=(2, 3))[:2, :3] = 1
with h5py.File("gap.h5", "w", libver="latest") as file:
    file.create_dataset("phi", (5, 7), "f8", chunks=(1, 7), maxshape=(None, 7))[1:] = 1
with h5py.File("virtual.h5", "w") as file:
    layout = h5py.VirtualLayout((5, 7), "f8")
    layout[...] = h5py.VirtualSource("2-plain.h5", "run/phi", (5, 7))
    file.create_virtual_dataset("phi", layout)
with h5py.File("named.h5", "w") as file:
    file["real"] = np.dtype("f8")
    file.create_dataset("phi", data=solid[0], dtype=file["real"])
hdf5("external.h5", solid[0], external=[("values.bin", 0, h5py.h5f.UNLIMITED)])
hdf5("scaled.h5", solid[0], scaleoffset=2)
hdf5("complex.h5", 1j * solid[0])
scipy.io.savemat("unsigned.mat", {"phi": np.array([[0, 2**63], [2**64 - 1, 3 * 2**62]], "u8")})
image("hidden.vti", solid[0], "Binary", edit=ghosts(2))
image("both.vti", solid[0], "Binary", edit=lambda data: add(data.GetCellData(), "phi", np.ones(24)))
