from __future__ import annotations

import os
from typing import TYPE_CHECKING, Literal

from . import _abi
from ._library import Handle, call, path_bytes
from ._options import Blending, RunOptions, filled, raster_list, takes
from ._pictures import Array, Pictures, fetch, has_channel_axis, to_array
from ._work import run

if TYPE_CHECKING:
    from typing_extensions import Unpack


class SourceMap:
    """Where in the samples each output pixel comes from. A saved one gives the same picture in every later release."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self.width, self.height, self.sample_count = handle.describe("map_describe")

    @staticmethod
    def load(path: str | os.PathLike[str]) -> SourceMap:
        """Reads a file that `save` or the command line's --save-map wrote."""
        return SourceMap(Handle("map", "map_load", path_bytes(path)))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the map. An earlier file stays as it was unless the write succeeds."""
        call("map_save", self._handle, path_bytes(path))

    @takes(RunOptions)
    def apply(
        self, images: Pictures, *, normals: Literal["opengl", "directx"] | None = None, even_lighting: bool = False,
        kind: Literal["auto", "color", "height", "ids"] = "auto", blend: Blending = "auto",
        **shared: Unpack[RunOptions],
    ) -> Array:
        """Rearranges a picture that is aligned with the sample, or a list with one for each sample.

        normals: set it for a normal map, whose vectors then turn with their patches.
        even_lighting: first even out the light, as a job can. The job's own sample needs no asking.
        kind: a colour's tone is blended across seams, a height is blended exactly, and IDs keep their exact values.
        blend: "auto" does as the job did, and "off" gives unblended values.
        """
        options = filled(_abi.ApplyOptions, dict(normals=normals, even_lighting=even_lighting, kind=kind, blend=blend))
        raster = run("raster", "map_apply", [self._handle, *raster_list(images, "images"), options], shared)
        return to_array(raster, has_channel_axis(images))

    def to_uv_image(self) -> Array:
        """Float RGB for a shader: u and v from the sample's top left corner, and the sample's index."""
        return fetch("map_to_uv_image", self._handle)

    def draw_patches(self) -> Array:
        """One colour for each patch, and the seams in black."""
        return fetch("map_draw_patches", self._handle)
