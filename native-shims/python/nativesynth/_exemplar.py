from __future__ import annotations

import ctypes
import json
from typing import Any

from . import _generated_abi as _abi
from ._form import Form
from ._generated_keywords import ExemplarOptions
from ._library import call, text
from ._material import with_implied
from ._options import Unpack, filled, raster_list, takes
from ._pictures import Array, Pictures, fetch_if_any
from ._work import run


class Exemplar:
    """Samples that are analysed once. Give it to `synthesize`, `flow` or `pattern` in their place, from any thread."""

    @takes(ExemplarOptions)
    def __init__(self, samples: Pictures, **options: Unpack[ExemplarOptions]) -> None:
        """Analyses a sample, or a list of them. Give the masks, guides, lattice and light here, and not to the jobs."""
        arguments = [*raster_list(samples, "the sample"), filled(_abi.ExemplarOptions, options)]
        self._handle = run("exemplar", "exemplar_create", arguments, with_implied(samples, options))
        self._form = Form.of(samples)

    @property
    def profile(self) -> dict[str, Any]:
        """What was found and chosen, with the keys of `nativesynth inspect --json`."""
        return dict(json.loads(text("exemplar_profile", self._handle) or "{}"))

    def find_layers(self) -> list[Array]:
        """The masks that `pattern` finds for itself, top first. Corrected, they can be given back as `layers`."""
        layers: list[Array] = []
        while (mask := fetch_if_any("exemplar_find_layer", self._handle, len(layers))) is not None:
            layers.append(mask)
        return layers

    def fits_tiles(self, tile_size: int) -> bool:
        """Whether a tile of this side has room for the samples' units or their repeat."""
        fits = ctypes.c_int32()
        call("exemplar_fits_tiles", self._handle, tile_size, ctypes.byref(fits))
        return bool(fits.value)
