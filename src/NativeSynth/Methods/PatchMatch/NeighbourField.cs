using System.Runtime.CompilerServices;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Methods.PatchMatch;

/// <summary>The nearest-neighbour field at one level: for each pixel, the real position and the turn of its patch in a view.</summary>
internal sealed class NeighbourField
{
    private readonly Steering? steering;
    private readonly Plane<Frame>? frames;

    public NeighbourField(Extent extent, SourceLevel[] sources, int patch, Steering? steering, Workers workers)
    {
        (Extent, Sources, Patch, this.steering) = (extent, sources, patch, steering);
        frames = steering?.Frames(extent.Width, extent.Height, workers);
        Entries = TexelGrid.Allocate(extent, []);
        Margin = (int)(Radius * (steering is null ? 1 : steering.Scales ? 1.5 * Steering.LargestScale : 1.5)) + 2;
        Picture = new Plane<uint>(extent.Width + 2 * Margin, extent.Height + 2 * Margin);
    }

    public Extent Extent { get; }

    public SourceLevel[] Sources { get; }

    public int Patch { get; }

    public int Radius => Patch / 2;

    public bool IsSteered => steering is not null;

    /// <summary>The sample of each entry is the index of a view.</summary>
    public TexelGrid Entries { get; }

    /// <summary>The voted picture, with a margin that a turned patch may reach into.</summary>
    public Plane<uint> Picture { get; }

    public int Margin { get; }

    /// <summary>Pixels of <see cref="Picture"/> that are given, and a mask that is zero at them.</summary>
    public (Plane<uint> Guide, Plane<byte> Open)? Given { get; init; }

    public LevelLattice? Lattice { get; init; }

    /// <summary>The nearest position to this one that keeps the lattice, if there is one and the sample allows it.</summary>
    public FinePoint InStep(int view, FinePoint position, int x, int y) =>
        Lattice?.InStep(view, position, x, y) is { } moved && Sources[view].Allows(moved) ? moved : position;

    /// <summary>An entry for pixel (x, y) at a position, in the form of the field's frame that is nearest to the angle of <paramref name="like"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Texel Entry(int x, int y, Texel like, FinePoint position)
    {
        if (frames is null)
        {
            return new Texel(like.Sample, position);
        }

        int angle = steering!.NearestForm(frames[x, y].Angle + Sources[like.Sample].Bend(position), like.Angle);
        return new Texel(like.Sample, position, angle, false, frames[x, y].ScaleStep);
    }

    public Texel RandomEntry(int x, int y, ulong hash, int angle)
    {
        int view = Hash.Below(hash, Sources.Length), place = Sources[view].Places[Hash.Below(Hash.Mix(hash), Sources[view].Places.Length)];
        var position = Texel.Whole(0, place % Sources[view].Width, place / Sources[view].Width).Position;
        return Entry(x, y, new Texel(view, default, angle), InStep(view, position, x, y));
    }

    /// <summary>Starts from large pieces of the sample, laid along the field. The thesis lays the whole sample, which leaves its grid in the output.</summary>
    public void Scatter(ulong seed, Workers workers)
    {
        int side = Math.Max(2, (int)(Sources.Min(source => Math.Sqrt(source.Places.Length)) * (IsSteered ? 0.4 : 0.62)));
        workers.ForRows(8 * Extent.Width, Extent.Height, y =>
        {
            for (int x = 0, row = y / side; x < Extent.Width; x++)
            {
                int shift = Hash.Below(Hash.Of(seed, row), side), column = (x + shift) / side;
                int centreX = Math.Clamp(column * side - shift + side / 2, 0, Extent.Width - 1), centreY = Math.Min(row * side + side / 2, Extent.Height - 1);
                Entries.Row(y)[x] = Continue(Anchor(centreX, centreY, side / 2, Hash.Of(seed + 1, row, column)), x - centreX, y - centreY, x, y, seed);
            }
        });
    }

    /// <summary>Section 3.3.2: each entry of the coarser level becomes those of the pixels under it.</summary>
    public void Inherit(NeighbourField coarse, ulong seed, Workers workers)
    {
        var from = coarse.Entries;
        workers.ForRows(Extent.Width, Extent.Height, y =>
        {
            for (int x = 0; x < Extent.Width; x++)
            {
                var parent = from[x / 2, y / 2];
                var doubled = new FinePoint(2 * parent.Position.X + FinePoint.One / 2, 2 * parent.Position.Y + FinePoint.One / 2);
                Entries.Row(y)[x] = Continue(parent.MovedTo(doubled, (Limits.MaxSide, Limits.MaxSide)), x % 2 - 0.5f, y % 2 - 0.5f, x, y, seed);
            }
        });
    }

    /// <summary>Makes <see cref="Picture"/> from the entries.</summary>
    public void Vote(Workers workers)
    {
        int spacing = Math.Max(1, (Radius + 1) / 2);
        workers.ForRows(4 * Extent.Width, Extent.Height, () => new RowVote(Entries, Sources, spacing), (y, vote) =>
        {
            var row = vote.Of(y);
            for (int x = 0; Given is var (guide, open) && x < row.Length; x++)
            {
                row[x] = open[x, y] == 0 ? guide[x, y] : row[x];
            }

            Extent.ReadPadded<uint>(row, Picture.Row(y + Margin));
        });
        for (int i = 1; i <= Margin; i++)
        {
            Picture.Row(Margin + Extent.NearestRow(-i)).CopyTo(Picture.Row(Margin - i));
            Picture.Row(Margin + Extent.NearestRow(Extent.Height - 1 + i)).CopyTo(Picture.Row(Margin + Extent.Height - 1 + i));
        }
    }

    public void WeighUse(float strength)
    {
        int step = Extent.Area > 4 * Sources.Sum(source => (long)source.Places.Length) + 65536 ? 2 : 1;
        for (int y = 0; y < Extent.Height; y += step)
        {
            foreach (var entry in Entries.Row(y))
            {
                Sources[entry.Sample].CountUse(entry.Position);
            }
        }

        float evenUse = Math.Max(1, (float)Extent.Area / step / Sources.Sum(source => (long)source.Places.Length));
        Array.ForEach(Sources, source => source.WeighUse(evenUse, strength));
    }

    /// <summary>A random entry with room for a piece around it, if a few tries find one.</summary>
    private Texel Anchor(int x, int y, int reach, ulong hash)
    {
        var anchor = RandomEntry(x, y, hash, 0);
        for (int tries = 0; tries < 24 && !HasRoom(anchor, reach); tries++)
        {
            anchor = RandomEntry(x, y, hash = Hash.Mix(hash + 1), 0);
        }

        return anchor;
    }

    private bool HasRoom(Texel anchor, int reach) =>
        Sources[anchor.Sample].Allows(anchor.Continued(-reach, -reach)) && Sources[anchor.Sample].Allows(anchor.Continued(reach, reach))
        && Sources[anchor.Sample].Allows(anchor.Continued(-reach, reach)) && Sources[anchor.Sample].Allows(anchor.Continued(reach, -reach));

    private Texel Continue(Texel from, float dx, float dy, int x, int y, ulong seed) =>
        from.Continued(dx, dy) is var position && Sources[from.Sample].Allows(position)
            ? Entry(x, y, from, InStep(from.Sample, position, x, y))
            : RandomEntry(x, y, Hash.Of(seed, x, y), from.Angle);
}
