"""grow.py SAMPLE OUTPUT: grows a sample into a texture that tiles."""
import sys

import nativesynth

result = nativesynth.synthesize(sys.argv[1], size=(512, 384), tiling="xy", seed=7)
nativesynth.save(result.image, sys.argv[2])
