"""Prints the Python package's view of the ABI and its keywords, for AbiTests to compare."""
import ctypes
import inspect
import re

import nativesynth as ns
from nativesynth import _abi

for name, struct in vars(_abi).items():
    if hasattr(struct, "_fields_"):
        name = re.sub("(?<=.)(?=[A-Z])", "_", name).lower()
        print("struct", name, ctypes.sizeof(struct))
        for field, kind in struct._fields_:
            place = getattr(struct, field)
            print("field", name, field, place.offset, place.size, int(kind is ctypes.c_double))
for name, parameters in {**dict.fromkeys(_abi.TEXT_FUNCTIONS, []), **_abi.FUNCTIONS}.items():
    print("function", f"nsyn_{name}", *map(ctypes.sizeof, parameters))
for name, function in {
    "Synthesis": ns.synthesize, "Tile": ns.tile, "Fill": ns.fill, "Transfer": ns.transfer, "Paint": ns.paint,
    "Flow": ns.flow, "Pattern": ns.pattern, "Feature": ns.features, "Apply": ns.SourceMap.apply,
    "Field": ns.DirectionField.load, "Estimate": ns.DirectionField.estimate, "Exemplar": ns.Exemplar.__init__,
    "TileSet": ns.tiles, "Prepare": ns.prepare, "Save": ns.save,
}.items():
    parameters = inspect.signature(function).parameters
    shared = getattr(ns._options, parameters["shared"].annotation[7:-1]).__annotations__ if "shared" in parameters else []
    for keyword in [*parameters, *shared]:
        if re.search(rf"\b{keyword}\b", function.__doc__ + ns.DirectionField.__doc__):
            print("keyword", f"{name}Options", keyword)
