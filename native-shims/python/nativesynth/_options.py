"""Keyword options, and how they fill the library's structs. None always leaves the library's default."""
from __future__ import annotations

import ctypes
import numbers
import re
import sys
from typing import TYPE_CHECKING, Any, Callable, Literal, Mapping, Optional, Sequence, TypedDict, TypeVar, Union

import numpy as np

from . import _abi
from ._errors import InputError
from ._library import Handle, call
from ._pictures import Pictures, as_list, to_raster

if TYPE_CHECKING:
    from typing_extensions import Unpack as Unpack
elif sys.version_info >= (3, 11):
    from typing import Unpack
else:
    class Unpack:
        """Stands in where typing lacks it, so that hints still evaluate."""

        def __class_getitem__(cls, options: type) -> object:
            return Any

Size = Union[int, tuple[int, int]]
Tiling = Literal["x", "y", "xy"]
Detector = Literal["auto", "edges", "ridges", "canny"]
Blending = Literal["auto", "on", "off"]
Kind = Literal["auto", "color", "height", "ids"]
Normals = Literal["opengl", "directx"]
Progress = Callable[[float], object]

AUTO = -2 ** 31

# The words are those of the command line, in the order of the header's numbers.
_AXES = ["none", "x", "y", "xy"]
WORDS = {
    "tiling": _AXES,
    "axis": _AXES,
    "trim": _AXES,
    "units": ["auto", "off"],
    "method": ["feature", "quilt", "patchmatch"],
    "detector": ["auto", "edges", "ridges", "canny"],
    "kernels": ["opencv", "managed", "auto"],
    "normals": ["none", "opengl", "directx"],
    "blend": ["auto", "on", "off"],
    "kind": ["auto", "color", "height", "ids"],
}


class RunOptions(TypedDict, total=False):
    """
    progress: called on the calling thread with a fraction from 0 to 1. What it raises stops the work.
    threads: by default one for each core. The result does not depend on it.
    kernels: "opencv", or "managed", which never loads OpenCV. The default, "auto", is OpenCV where that loads.
    """
    progress: Optional[Progress]
    threads: Optional[int]
    kernels: Literal["auto", "opencv", "managed"]


class JobOptions(RunOptions, total=False):
    """
    seed: another seed gives another picture. Default: 0.
    patch: a patch's side in pixels. By default it is chosen from the sample.
    source_masks: one mask for each sample, in which white marks what may be used.
    invert_source_mask: black marks what may be used.
    alpha_is_mask: never use the transparent parts of a sample.
    guides: aligned maps, such as height, that take part in the matching; each once for each sample.
    guide_weight: how much each guide counts beside the colour, from 0 to 100. Default: 1.
    lattice: "auto", "off", or the two shifts ((x, y), (x, y)) under which the pattern repeats. Patches keep to it in
        synthesize, pattern, tile and fill.
    blend: take out steps at the seams. "auto" spares flat colours, exact values and the method "quilt".
    exact: keep the sample's exact values. A palette, or a few values with hard edges, are kept unasked.
    units: "auto" keeps bricks, planks, stones and running lines whole, and "off" lays only patches.
    joints: one mask for each sample, in which white marks the joints, in place of those that are found.
    """
    seed: int
    patch: Optional[int]
    source_masks: Optional[Pictures]
    invert_source_mask: bool
    alpha_is_mask: bool
    guides: Optional[Pictures]
    guide_weight: float
    lattice: Union[Literal["auto", "off"], Sequence[Sequence[float]], None]
    blend: Blending
    exact: bool
    units: Literal["auto", "off"]
    joints: Optional[Pictures]


_Function = TypeVar("_Function", bound=Callable[..., object])


def takes(*shared: type) -> Callable[[_Function], _Function]:
    """Adds the shared options to a function's docstring."""
    def document(function: _Function) -> _Function:
        own, common = function.__doc__ or "", "".join((options.__doc__ or "").rstrip() for options in shared)
        lines = [line.strip() for line in (own.rstrip() + "\n\nShared options:" + common).splitlines()]
        function.__doc__ = "\n".join(lines)
        return function
    return document


def sides(size: Size | None) -> dict[str, Any]:
    pair: Any = (size, size) if size is None or isinstance(size, numbers.Integral) else size
    if not isinstance(pair, (tuple, list, np.ndarray)) or len(pair) != 2:
        raise TypeError(f"size must be a whole number or (width, height), not {size!r}")
    return {"width": pair[0], "height": pair[1]}


def whole(name: str, value: Any, least: int = AUTO + 1, most: int = -AUTO - 1) -> int:
    """ctypes would cut a number that is too large without a word."""
    if not isinstance(value, (numbers.Integral, np.bool_)):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if not least <= int(value) <= most:
        raise InputError(f"{name} must be from {least} to {most}, not {value}")
    return int(value)


def raster_list(pictures: Pictures, name: str) -> tuple[Any, int]:
    """A C array of handles that keeps them alive, and its length."""
    rasters = [to_raster(picture, name) for picture in as_list(pictures)]
    items = (ctypes.c_void_p * len(rasters))(*(raster.address for raster in rasters))
    setattr(items, "owners", rasters)
    return items, len(rasters)


def filled(kind: Any, values: Mapping[str, Any]) -> Any:
    """A struct with the given fields set, which keeps alive whatever they point to."""
    struct = kind()
    call(re.sub("(?<=.)(?=[A-Z])", "_", kind.__name__).lower() + "_init", struct, ctypes.sizeof(struct))
    struct.owners = []
    for name, value in values.items():
        if value is not None:
            setattr(struct, name, _convert(name, dict(kind._fields_)[name], value, struct.owners))
    return struct


def _convert(name: str, kind: Any, value: Any, owners: list[object]) -> Any:
    if name in WORDS:
        if value not in WORDS[name]:
            raise InputError(f"{name} takes one of {', '.join(WORDS[name])}, not {value!r}")
        return WORDS[name].index(value)
    if kind is _abi.Lattice:
        return _lattice(value)
    if kind is ctypes.c_void_p:
        raster: Handle = to_raster(value, name)
        owners.append(raster)
        return raster.address
    if kind in _LISTS:
        items, count = _LISTS[kind](value, name)
        owners.append(items)
        return kind(ctypes.addressof(items), count)
    if kind is ctypes.c_double:
        if not isinstance(value, numbers.Real):
            raise TypeError(f"{name} must be a number, not {value!r}")
        return float(value)
    return whole(name, value, 0, 2 ** 64 - 1) if kind is ctypes.c_uint64 else whole(name, value)


def _lattice(value: Any) -> _abi.Lattice:
    words = {"auto": _abi.Lattice(AUTO), "off": _abi.Lattice()}
    try:
        return words[value] if isinstance(value, str) else _abi.Lattice(*np.asarray(value, float).reshape(4))
    except (KeyError, TypeError, ValueError):
        raise InputError(f'lattice takes "auto", "off" or ((x, y), (x, y)), not {value!r}') from None


def _int_list(values: Any, name: str) -> tuple[Any, int]:
    items = [whole(name, value) for value in np.atleast_1d(values)]
    return (ctypes.c_int32 * len(items))(*items), len(items)


def _double_list(values: Any, name: str) -> tuple[Any, int]:
    try:
        items = np.asarray(values, float).ravel()
    except (TypeError, ValueError):
        raise TypeError(f"{name} must be pairs of numbers, not {values!r}") from None
    return (ctypes.c_double * len(items))(*items), len(items)


_LISTS: dict[type, Callable[[Any, str], tuple[Any, int]]] = {
    _abi.RasterList: raster_list, _abi.IntList: _int_list, _abi.DoubleList: _double_list,
}
