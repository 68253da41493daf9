"""Picture files, and the bytes in which native objects are pickled."""
from __future__ import annotations

import os
import tempfile
from pathlib import Path
from typing import Callable

from . import _abi
from ._library import Handle, call, path_bytes, warn
from ._options import filled
from ._pictures import Array, BinaryFile, Picture, to_array, to_raster


def load(path: str | os.PathLike[str] | bytes | BinaryFile) -> Array:
    """Reads a PNG, JPEG, TIFF, EXR, WebP, BMP, TGA, HDR or PFM file, upright and at its own depth.

    path: a file's name, its bytes, or a file that is open for reading them.
    """
    return to_array(to_raster(path, "the file"))


def save(image: Picture, path: str | os.PathLike[str], *, quality: int | None = None, threads: int | None = None) -> None:
    """Writes the format that the extension names, and warns of what it cannot hold. It never leaves half a file.

    quality: of a JPEG, from 1 to 100. By default 95, or that of the JPEG which it came from if that is higher.
    threads: by default one for each core.
    """
    options = filled(_abi.SaveOptions, dict(quality=quality, threads=threads))
    warn(call("raster_save_with", to_raster(image, "image"), path_bytes(path), options))


def saved_bytes(function: str, handle: Handle, name: str) -> bytes:
    """What a function of the library writes to a file of this name."""
    with tempfile.TemporaryDirectory() as folder:
        call(function, handle, path_bytes(Path(folder, name)))
        return Path(folder, name).read_bytes()


def through_file(content: bytes, read: Callable[[bytes], Handle]) -> Handle:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "pickled").write_bytes(content)
        return read(path_bytes(Path(folder, "pickled")))


def tiff_bytes(raster: Handle) -> bytes:
    """TIFF holds every depth, and the colour profile."""
    return saved_bytes("raster_save", raster, "picture.tif")
