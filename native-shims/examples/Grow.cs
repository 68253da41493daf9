// grow SAMPLE OUTPUT: grows a sample into a texture that tiles.
using NativeSynth;

var sample = Raster.Load(args[0]);
var result = Synthesizer.Synthesize(sample, new() { Width = 512, Height = 384, Tiling = Tiling.Both, Seed = 7 });
result.Image.Save(args[1]);
