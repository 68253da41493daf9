using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>A source map as a picture, for a shader or for the eye.</summary>
internal static class MapPictures
{
    public static Raster Uv(TexelGrid map, int samples)
    {
        var picture = new Raster(map.Width, map.Height, 3, PixelDepth.Bits32Float);
        for (int y = 0; y < map.Height; y++)
        {
            for (int x = 0; x < map.Width; x++)
            {
                var texel = map[x, y];
                var margins = texel.Sample % samples == 0 ? map.Recipe?.Decisions?.Margins ?? default : default;
                var (width, height) = margins.Inside(map.SampleSizes[texel.Sample]);
                var centre = new Vector2(texel.Position.X, texel.Position.Y) / FinePoint.One + new Vector2(0.5f - margins.Left, 0.5f - margins.Top);
                picture.Set(x, y, new Vector4(centre.X / width, centre.Y / height, texel.Sample % samples, 0));
            }
        }

        return picture;
    }

    public static Raster Patches(TexelGrid map)
    {
        bool JoinsRight(int x, int y) => x + 1 == map.Width || map[x, y].RunsOnInto(map[x + 1, y], 1, 0);
        bool JoinsBelow(int x, int y) => y + 1 == map.Height || map[x, y].RunsOnInto(map[x, y + 1], 0, 1);

        var patches = Regions.Label(map.Width, map.Height, JoinsRight, JoinsBelow);
        var picture = new Raster(map.Width, map.Height, 3, PixelDepth.Bits8);
        for (int y = 0; y < map.Height; y++)
        {
            for (int x = 0; x < map.Width; x++)
            {
                if (JoinsRight(x, y) && JoinsBelow(x, y))
                {
                    ulong hash = Hash.Mix((ulong)patches[x, y]);
                    picture.Set(x, y, new Vector4((byte)hash, (byte)(hash >> 8), (byte)(hash >> 16), 0) / 400 + new Vector4(0.33f));
                }
            }
        }

        return picture;
    }
}
