from __future__ import annotations

import ctypes
import json
from typing import TYPE_CHECKING, Any

from . import _abi
from ._library import call
from ._options import JobOptions, RunOptions, filled, raster_list, takes
from ._pictures import Pictures, has_channel_axis
from ._work import run

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Exemplar:
    """Samples that are analysed once. Give it to `synthesize`, `flow` or `pattern` in their place, from any thread."""

    @takes(JobOptions, RunOptions)
    def __init__(self, samples: Pictures, *, even_lighting: bool = False, **shared: Unpack[JobOptions]) -> None:
        """Analyses a sample, or a list of them. Give the masks, the guides and the lattice here, and not to the jobs.

        even_lighting: as in `synthesize`, and likewise given here.
        """
        options = filled(_abi.ExemplarOptions, dict(even_lighting=even_lighting))
        self._handle = run("exemplar", "exemplar_create", [*raster_list(samples, "the sample"), options], shared)
        self._channel_axis = has_channel_axis(samples)

    @property
    def profile(self) -> dict[str, Any]:
        """What was found and chosen, with the keys of `nativesynth inspect --json`."""
        text = ctypes.c_char_p()
        call("exemplar_profile", self._handle, ctypes.byref(text))
        return dict(json.loads(text.value or b"{}"))
