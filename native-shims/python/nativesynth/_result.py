from __future__ import annotations

import ctypes
import os
from functools import cached_property

from ._errors import InputError
from ._library import Handle, call, path_bytes, warn
from ._pictures import Array, fetch_if_any, to_array
from ._source_map import SourceMap


class Result:
    """What a job made."""

    def __init__(self, handle: Handle, channel_axis: bool) -> None:
        self._handle, self._channel_axis = handle, channel_axis

    @cached_property
    def image(self) -> Array:
        """The picture, with the sample's dtype and channels."""
        return to_array(Handle("raster", "result_image", self._handle), self._channel_axis)

    @cached_property
    def map(self) -> SourceMap:
        """Where each pixel came from. Apply it to the sample's other maps to get a whole material."""
        return SourceMap(Handle("map", "result_map", self._handle))

    @cached_property
    def features(self) -> Array | None:
        """The feature map that was synthesized with the picture, or None if the method used none."""
        return fetch_if_any("result_features", self._handle)

    @cached_property
    def svg(self) -> str | None:
        """A pattern as an SVG document, or None after any other job."""
        text = ctypes.c_char_p()
        call("result_svg", self._handle, ctypes.byref(text))
        return None if text.value is None else text.value.decode()

    @property
    def warnings(self) -> list[str]:
        """Things that the user should know, one line each."""
        return list(self._handle.warnings)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the picture as the job made it, with the colour profile of a sample that came from a file."""
        if os.fsdecode(path).lower().endswith(".svg") and self.svg is not None:
            raise InputError(f"{os.fsdecode(path)}: save writes pixels; the SVG document is the text in result.svg")
        warn(call("raster_save", Handle("raster", "result_image", self._handle), path_bytes(path)))
