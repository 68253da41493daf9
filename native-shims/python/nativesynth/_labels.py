"""Labels that are numbers, as the colours that the library tells apart."""
from __future__ import annotations

from typing import Any

import numpy as np

from ._errors import InputError
from ._library import Handle
from ._pictures import Picture, holds_numbers, to_raster

# Each channel has four levels, and the first eight labels get the cube's corners.
_LEVELS = [0, 255, 85, 170]
_COLOURS = np.array([[_LEVELS[(n >> bit & 1) + (n >> bit + 2 & 2)] for bit in range(3)] for n in range(64)], np.uint8)


class Labels:
    """The numbers in a sample's labels. Pictures of colours pass as they are."""

    def __init__(self, labels: Picture) -> None:
        self._numbers = np.unique(np.asarray(labels)) if _are_numbers(labels) else None
        if self._numbers is not None and len(self._numbers) > len(_COLOURS):
            raise InputError(f"labels has {len(self._numbers)} different numbers, and the most is {len(_COLOURS)}")

    def raster(self, picture: Picture, name: str) -> Handle:
        if self._numbers is None:
            return to_raster(picture, name)
        numbers = np.asarray(picture)
        if numbers.dtype.kind not in "biu" or numbers.ndim < 2 or numbers.shape[2:] > (1,):
            raise InputError(f"labels is an array of numbers, so {name} must be one too")
        if (unknown := np.setdiff1d(numbers, self._numbers)).size:
            raise InputError(f"{name} has the label {unknown[0]}, which is nowhere in labels")
        return to_raster(_COLOURS[np.searchsorted(self._numbers, numbers.reshape(numbers.shape[:2]))], name)


def _are_numbers(picture: Any) -> bool:
    """Unsigned labels that are all but black count too, since as greys they could not be told apart."""
    if not isinstance(picture, np.ndarray) or picture.size == 0 or picture.shape[2:] > (1,):
        return False
    return holds_numbers(picture) or (picture.dtype.kind == "u" and bool(picture.max() <= np.iinfo(picture.dtype).max // 4))
