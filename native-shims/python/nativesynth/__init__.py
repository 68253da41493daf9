"""Example-based texture synthesis.

    wall = nativesynth.synthesize("bricks.png", size=(2048, 1024), tiling="xy")
    nativesynth.save(wall.image, "wall.png")

A picture is a NumPy array (rows, columns, and 1 to 4 channels in RGBA order), a path, or a Pillow image.
Results are arrays of the same dtype: uint8, uint16 or float32.
"""
from ._errors import InputError, MissingLibraryError, NativeSynthWarning
from ._exemplar import Exemplar
from ._field import DirectionField
from ._jobs import features, fill, flow, paint, pattern, synthesize, tile, transfer
from ._library import version
from ._painter import Painter
from ._pictures import load, save
from ._result import Result
from ._source_map import SourceMap

__all__ = [
    "DirectionField", "Exemplar", "InputError", "MissingLibraryError", "NativeSynthWarning", "Painter", "Result",
    "SourceMap", "features", "fill", "flow", "load", "paint", "pattern", "save", "synthesize", "tile", "transfer",
    "version",
]
