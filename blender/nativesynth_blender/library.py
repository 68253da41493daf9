"""The Python package, which the add-on's zip holds inside this folder."""
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import nativesynth
else:
    from . import nativesynth

__all__ = ["nativesynth"]
