using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>Applies an unbounded map to pictures, for any number of windows and from any thread.</summary>
internal sealed class WindowRenderer
{
    /// <summary>A slice of a band is made at once, and each of its blocks by one thread.</summary>
    public const int SliceHeight = 512;

    private const int BlockWidth = 512, BlockHeight = 256;

    private readonly RenderSources sources;
    private readonly (int Width, int Height)[]? otherSizes;
    private readonly CellBlender? blender;
    private readonly Cache<Cell, Plane<float>[]> solved;
    private readonly int side;
    private readonly (PackedPictures Pictures, WindowRenderer Back)? packed;

    public WindowRenderer(ICells cells, IReadOnlyList<Raster> images, ApplyOptions options, Job job)
    {
        if (PackedPictures.Of(images, options) is { } parts)
        {
            packed = (parts, new(cells, parts.Backs, parts.BackOptions, job));
            images = parts.Fronts;
        }
        var sizes = Renderer.CheckFit(cells.SampleSizes, cells.Recipe, images);
        otherSizes = sizes.SequenceEqual(cells.SampleSizes) ? null : sizes;
        Scale = Math.Max(1, (int)Math.Round((double)sizes[0].Width / cells.SampleSizes[0].Width));
        side = Scale * cells.Recipe.CellSide;
        sources = new RenderSources(new TexelGrid(new Extent(1, 1), cells.SampleSizes) { Recipe = cells.Recipe }, images, options, job);
        blender = sources.Recipe is { } recipe && sources.MeasureOver(0, null, job) is { } measure ? new CellBlender(measure, sources.Blank(1, 1).ColorChannels, side, recipe.Reach) : null;

        // A slice shares at most two rows of cells with the next.
        solved = new(2 * CellWindow.KeptPerRow(cells.Recipe.CellSide));
    }

    /// <summary>The output's pixels along one of the map's. It is whole, or windows could not agree.</summary>
    public int Scale { get; }

    /// <summary>The first picture, whose values a format must hold.</summary>
    public Raster First => sources.First;

    public Raster Blank(int width, int height) =>
        packed?.Pictures.Blank(sources.Blank(1, 1), width, height) ?? sources.Blank(width, height);

    /// <summary>The parts of a window in the order that needs the fewest cells at once.</summary>
    public static IEnumerable<Box> Slices(Box box, int side) =>
        box.Blocks(CellWindow.BandWidth(side), box.Height).SelectMany(band => band.Blocks(band.Width, SliceHeight));

    public Raster Render(CellWindow window, Job job)
    {
        Limits.CheckSize((long)Scale * window.Box.Width, (long)Scale * window.Box.Height, "the window");
        var output = Blank(Scale * window.Box.Width, Scale * window.Box.Height);
        Box[] slices = [.. Slices(window.Box, window.Side)];
        job.BeginStage(1, slices.Length);
        foreach (var slice in slices)
        {
            Render(window with { Box = slice }, output, slice.X - window.Box.X, slice.Y - window.Box.Y, job);
            job.Step();
        }

        return output;
    }

    /// <summary>Renders a slice into a picture, at a place that is given in the map's pixels.</summary>
    public void Render(CellWindow slice, Raster output, int x, int y, Job job)
    {
        if (packed is not var (_, backRenderer))
        {
            RenderUnpacked(slice, output, x, y, job);
            return;
        }
        var (width, height) = (Scale * slice.Box.Width, Scale * slice.Box.Height);
        var (front, back) = (sources.Blank(width, height), backRenderer.Blank(width, height));
        RenderUnpacked(slice, front, 0, 0, job);
        backRenderer.Render(slice, back, 0, 0, job);
        PackedPictures.Join(front, back, output, Scale * x, Scale * y);
    }

    private void RenderUnpacked(CellWindow slice, Raster output, int x, int y, Job job)
    {
        var (box, places) = (Scaled(slice.Box), PlacesFor(slice));
        Cell[] keys = [.. places.Select(place => place.Cell)];
        var maps = keys.Zip(job.Select(slice.Cells.Get(keys, job), cell => Fitted(cell, job.Part()))).ToDictionary();
        var corrections = blender is null ? [] : solved.GetAll(keys, missing => job.Select(missing, cell => blender.Solve(maps[cell], job.Part())));

        var around = slice.Box.Grown(CellWindow.RenderMargin);
        var layer = slice.Cells.LayerOver(slice.Origin, around)?.Scaled((Scale, Scale), (1, 1));
        Box[] blocks = [.. box.Blocks(BlockWidth, BlockHeight)];
        job.For(blocks.Length, index =>
        {
            var (block, area, part) = (blocks[index], WithHalo(blocks[index]), job.Part());
            var map = TexelGrid.Allocate(new Extent(area.Width, area.Height), maps[keys[0]].SampleSizes);
            foreach (var place in places)
            {
                map.Paste(maps[place.Cell], place.X - area.X, place.Y - area.Y);
            }

            var picture = sources.Rearrange(map, part);
            var inner = block.Moved(-area.X, -area.Y);
            blender?.Blend(picture, map, inner, corrections.Zip(places, (cell, place) => (cell, place.X - area.X, place.Y - area.Y)), part);
            sources.Tone(picture, map, layer?.From(area.X - Scale * around.X, area.Y - Scale * around.Y), part);
            picture.CopyTo(inner, output, Scale * x + block.X - box.X, Scale * y + block.Y - box.Y);
        });
    }

    private Box Scaled(Box box) => new(Scale * box.X, Scale * box.Y, Scale * box.Width, Scale * box.Height);

    private (Cell Cell, int X, int Y)[] PlacesFor(CellWindow slice) => slice.Under(WithHalo(Scaled(slice.Box)).Grown(blender?.Margin ?? 0), side);

    /// <summary>Its edges are even, so that it lies on the half-size grid.</summary>
    private Box WithHalo(Box box) => blender is not null && box.Grown(blender.Halo) is var grown
        ? Box.Between(grown.X & ~1, grown.Y & ~1, grown.Right + 1 & ~1, grown.Bottom + 1 & ~1)
        : box;

    private TexelGrid Fitted(TexelGrid cell, Job job) =>
        otherSizes is null ? cell : MapScaling.Resize(cell, Scale * cell.Width, Scale * cell.Height, otherSizes, job);
}
