from __future__ import annotations

import json
from typing import Any

from . import _abi
from ._form import Form
from ._library import text
from ._material import with_implied
from ._options import JobOptions, RunOptions, Unpack, filled, raster_list, takes
from ._pictures import Pictures
from ._work import run


class Exemplar:
    """Samples that are analysed once. Give it to `synthesize`, `flow` or `pattern` in their place, from any thread."""

    @takes(JobOptions, RunOptions)
    def __init__(self, samples: Pictures, *, even_lighting: bool = False, **shared: Unpack[JobOptions]) -> None:
        """Analyses a sample, or a list of them. Give the masks, the guides and the lattice here, and not to the jobs.

        even_lighting: as in `synthesize`, and likewise given here.
        """
        arguments = [*raster_list(samples, "the sample"), filled(_abi.ExemplarOptions, dict(even_lighting=even_lighting))]
        self._handle = run("exemplar", "exemplar_create", arguments, with_implied(samples, shared))
        self._form = Form.of(samples)

    @property
    def profile(self) -> dict[str, Any]:
        """What was found and chosen, with the keys of `nativesynth inspect --json`."""
        return dict(json.loads(text("exemplar_profile", self._handle) or "{}"))
