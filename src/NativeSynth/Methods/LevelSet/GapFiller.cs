using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Methods.LevelSet;

/// <summary>
/// Seams that are cut round elements, and erased misfits, leave gaps in which no evolution starts a new element. This sets
/// whole ones into the gaps that are wider than any in the sample, until the output has the sample's share of ink.
/// </summary>
internal sealed class GapFiller(PatternImage sample, Plane<byte>? usable, Job job)
{
    private const int Halo = 2;

    private readonly Plane<byte> ink = LayerTraits.Ink(sample.Union());

    public void Fill(TexelGrid map, PatternImage output)
    {
        var outputInk = LayerTraits.Ink(output.Union());
        long lacking = (long)ink.Pixels.Count(Masks.On) * outputInk.Pixels.Length / ink.Pixels.Length - outputInk.Pixels.Count(Masks.On);
        if (lacking <= 0)
        {
            return;
        }

        var (room, discs) = job.Both(() => Room(outputInk), FreeStanding);
        float widest = Room(ink).Data.Max();
        foreach (int at in Enumerable.Range(0, room.Pixels.Length).Where(i => room.Data[i] > widest).OrderByDescending(i => room.Data[i]))
        {
            if (lacking > 0 && room.Data[at] > widest && discs.FindAll(disc => disc.Radius + 1 < room.Data[at]) is [_, ..] fitting)
            {
                job.Poll();
                var disc = fitting[Hash.Below(Hash.Of(job.Seed, at), fitting.Count)];
                var place = disc with { X = at % room.Width, Y = at / room.Width };
                lacking -= Copy(disc, place, map, output);
                foreach (var (x, y) in (place with { Radius = 2 * room.Data[at] }).Pixels().Where(pixel => room.Contains(pixel.X, pixel.Y)))
                {
                    room[x, y] = Math.Min(room[x, y], place.DistanceTo(x, y) - place.Radius + Halo);
                }
            }
        }
    }

    /// <summary>The distance to the nearest ink, or to the border.</summary>
    private Plane<float> Room(Plane<byte> marks)
    {
        var framed = marks.Copy();
        for (int y = 0; y < framed.Height; y++)
        {
            framed[0, y] = framed[framed.Width - 1, y] = Masks.On;
        }

        framed.Row(0).Fill(Masks.On);
        framed.Row(framed.Height - 1).Fill(Masks.On);
        return job.Kernels.Distance(framed);
    }

    /// <summary>The discs round the sample's elements that cut through no other, and are not part of a larger one.</summary>
    private List<Disc> FreeStanding()
    {
        List<Disc> discs = [];
        var claimed = new Plane<bool>(ink.Width, ink.Height);
        foreach (var disc in Regions.Components(ink).Select(Disc.Around).OrderByDescending(disc => disc.Radius))
        {
            if (!claimed[disc.X, disc.Y] && disc.Pixels().All(at =>
                ink.Contains(at.X, at.Y) && usable?[at.X, at.Y] != 0 && (ink[at.X, at.Y] == 0 || disc.DistanceTo(at.X, at.Y) < disc.Radius - 1.5f)))
            {
                discs.Add(disc);
                disc.Pixels().ToList().ForEach(at => claimed[at.X, at.Y] = true);
            }
        }

        return discs;
    }

    /// <summary>Returns the ink that it added.</summary>
    private int Copy(Disc from, Disc to, TexelGrid map, PatternImage output)
    {
        int added = 0;
        foreach (var (source, (x, y)) in from.Pixels().Zip(to.Pixels()))
        {
            map.Row(y)[x] = Texel.Whole(0, source.X, source.Y);
            added += ink[source.X, source.Y] == 0 ? 0 : 1;
            for (int layer = 0; layer < output.Layers.Length; layer++)
            {
                output.Layers[layer][x, y] = sample.Layers[layer][source.X, source.Y];
            }
        }

        return added;
    }

    private readonly record struct Disc(int X, int Y, float Radius)
    {
        public static Disc Around((int X, int Y)[] pixels)
        {
            var centre = new Disc((int)Math.Round(pixels.Average(at => at.X)), (int)Math.Round(pixels.Average(at => at.Y)), 0);
            return centre with { Radius = Halo + pixels.Max(at => centre.DistanceTo(at.X, at.Y)) };
        }

        public float DistanceTo(int x, int y) => MathF.Sqrt((x - X) * (x - X) + (y - Y) * (y - Y));

        public IEnumerable<(int X, int Y)> Pixels()
        {
            for (int y = Y - (int)Radius; y <= Y + (int)Radius; y++)
            {
                for (int x = X - (int)Radius; x <= X + (int)Radius; x++)
                {
                    if (DistanceTo(x, y) <= Radius)
                    {
                        yield return (x, y);
                    }
                }
            }
        }
    }
}
