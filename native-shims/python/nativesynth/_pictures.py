"""Between NumPy arrays, files or Pillow images, and the library's rasters."""
from __future__ import annotations

import os
from typing import Any, Protocol, Sequence, Union

import numpy as np
from numpy.typing import NDArray

from . import _generated_abi as _abi
from ._errors import InputError
from ._library import Handle, call, path_bytes, warn


class PillowImage(Protocol):
    @property
    def mode(self) -> str: ...

    def getbands(self) -> Any: ...


class BinaryFile(Protocol):
    def read(self) -> bytes: ...


class NativePicture:
    """A picture that the library already holds, with what its file said about itself."""

    def _raster(self) -> Handle:
        raise NotImplementedError


Array = NDArray[Any]
Picture = Union[Array, str, os.PathLike[str], bytes, BinaryFile, PillowImage, NativePicture]
Pictures = Union[Picture, Sequence[Picture]]

# In the order of NSYN_DEPTH_*.
_DTYPES = [np.dtype(np.uint8), np.dtype(np.uint16), np.dtype(np.float32)]

# Up to here float32 holds every whole number.
_LARGEST_WHOLE = 2 ** 24


def as_list(pictures: Any) -> list[Any]:
    return list(pictures) if isinstance(pictures, (list, tuple)) else [pictures]


def holds_numbers(picture: Any) -> bool:
    """Whether it is an array of integers that have no white, such as heights or labels."""
    return hasattr(picture, "dtype") and picture.dtype.kind in "iu" and picture.dtype.str[1:] not in ("u1", "u2")


def to_raster(picture: Any, name: str) -> Handle:
    if isinstance(picture, Handle):
        return picture
    if isinstance(picture, NativePicture):
        return picture._raster()
    if hasattr(picture, "getbands"):
        picture = _from_pillow(picture)
    if isinstance(picture, (str, os.PathLike, bytes, bytearray, memoryview)) or hasattr(picture, "read"):
        raster = _from_file(picture, name)
        warn(raster.warnings)
        return raster
    if not hasattr(picture, "__array__"):
        raise TypeError(f"{name} must be a NumPy array, a file or a Pillow image, not {type(picture).__name__}")
    array = np.asarray(picture)
    if array.ndim not in (2, 3) or 0 in array.shape or array.shape[2:] > (4,) or max(array.shape) >= 2 ** 31:
        raise InputError(f"{name} has the shape {array.shape}; a picture has rows, columns and 1 to 4 channels")
    array = np.ascontiguousarray(_at_known_depth(array, name))
    height, width, channels = np.atleast_3d(array).shape
    pixels = _abi.Pixels(array.ctypes.data, array[0].nbytes, width, height, channels, _DTYPES.index(array.dtype))
    return Handle("raster", "raster_from_memory", pixels)


def to_array(raster: Handle) -> Array:
    pixels = _abi.Pixels()
    call("raster_describe", raster, pixels)
    array = np.empty((pixels.height, pixels.width, pixels.channels), _DTYPES[pixels.depth])
    pixels.data = array.ctypes.data
    call("raster_to_memory", raster, pixels)
    return array if pixels.channels > 1 else array[..., 0]


def fetch(function: str, *arguments: object) -> Array:
    return to_array(Handle("raster", function, *arguments))


def fetch_if_any(function: str, *arguments: object) -> Array | None:
    raster = Handle("raster", function, *arguments)
    return to_array(raster) if raster.address else None


def _from_file(file: Any, name: str) -> Handle:
    if isinstance(file, (str, os.PathLike)):
        return Handle("raster", "raster_load", path_bytes(file))
    content = file.read() if hasattr(file, "read") else bytes(file)
    if not isinstance(content, bytes):
        raise TypeError(f"{name} is a file of text; open it with the mode 'rb'")
    called = str(getattr(file, "name", name)).encode(errors="replace")
    return Handle("raster", "raster_decode", content, len(content), called)


def _at_known_depth(array: Array, name: str) -> Array:
    if array.dtype.kind == "b":
        return np.where(array, np.uint8(255), np.uint8(0))
    if array.dtype.kind == "f":
        return array.astype(np.float32, copy=False)
    if array.dtype.kind == "u" and array.itemsize <= 2:
        return array.astype(array.dtype.newbyteorder("="), copy=False)
    if not holds_numbers(array) or array.shape[2:] > (1,):
        raise InputError(f"{name} has the dtype {array.dtype}, whose white is unknown; use uint8, uint16 or float32")
    if max(-int(array.min()), int(array.max())) > _LARGEST_WHOLE:
        raise InputError(f"{name} has whole numbers beyond {_LARGEST_WHOLE}; number them anew, as with numpy.unique")
    return array.astype(np.float32)


def _from_pillow(image: Any) -> Array:
    if image.mode == "I":
        # Pillow before 10.1 opens 16-bit grey as 32-bit.
        array = np.asarray(image)
        return array.astype(np.uint16 if 0 <= array.min() and array.max() <= 65535 else np.float32)
    if image.mode in ("1", "L", "LA", "RGB", "RGBA", "F") or image.mode.startswith("I;16"):
        return np.asarray(image)
    return np.asarray(image.convert("RGBA" if image.mode[-1] in "Aa" or "transparency" in image.info else "RGB"))
