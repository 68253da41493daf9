using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Layouts;
using NativeSynth.Mapping;
using NativeSynth.Units;

namespace NativeSynth.Methods.Filling;

/// <summary>The job of section 3.3 of Lee, Chern and Wang: splits a mask into tasks, and has each one completed.</summary>
internal sealed class Filler
{
    /// <summary>The guides and their pyramid for each pixel of a task, and the nodes for each of its hole.</summary>
    private const int BytesPerPixel = 40, BytesPerNode = 80;

    /// <summary>About how many windows a hole takes, whatever its size. It only paces the progress.</summary>
    private const int TypicalWindows = 250;

    private readonly Sample picture;
    private readonly Sample? source;
    private readonly Plane<byte> hole;

    /// <summary>The hole, and what the picture marks as not measured. That is not filled unasked, but is nothing to meet either.</summary>
    private readonly Plane<byte> unknown;
    private readonly FillOptions options;
    private readonly Job job;
    private readonly TexelGrid map;

    private Filler(Raster image, Raster mask, FillOptions options, Job job)
    {
        (this.options, this.job) = (options, job);
        Limits.CheckDefined(options.Tiling, nameof(options.Tiling));
        (picture, source) = options.Source is null
            ? (SampleReader.Read([image], options)[0], null)
            : SampleReader.ReadEdit(image, options.Source, options);
        hole = MaskReader.ReadHole(mask, options.InvertMask, image);
        unknown = NoData.Mask(image) is { } gaps ? Masks.Either(hole, gaps) : hole;
        var extent = new Extent(image.Width, image.Height, options.Tiling);
        map = new TexelGrid(extent, SampleReader.Sizes(source is null ? [picture] : [picture, source])) { IsEdit = true };
    }

    public static SynthesisResult Run(Raster image, Raster mask, FillOptions options, Job job) => new Filler(image, mask, options, job).Run(mask);

    private SynthesisResult Run(Raster mask)
    {
        CheckMask(mask, Masks.Invert(hole));
        var seen = picture with { Seen = Masks.Invert(unknown) };
        var islands = source is null && picture.Usable is null && options.Tiling == Tiling.None ? Islands.Find(hole) : null;
        var groups = islands is null ? Groups() : [];
        for (int i = 0, count = islands?.Count ?? groups.Count; i < count; i++)
        {
            job.BeginStage(0.9 / (count - i), TypicalWindows);
            Fill(islands?.TaskOf(i) ?? FillTask.Around(groups[i], hole, unknown, picture.Usable, map.Extent, needsSource: source is null));
        }

        // Blending would carry one island's tone into the padding of the next.
        return new Finishing(source is null ? [seen] : [seen, source], options) { Copies = islands is not null }.Render(map, job);
    }

    private void CheckMask(Raster mask, Plane<byte> known)
    {
        string marker = options.InvertMask ? "black" : "white";
        if (!Masks.Any(hole))
        {
            job.Warnings.Add($"{mask.Called("the mask")}: nothing in it is {marker}, so nothing was filled");
        }
        else if (source is null && !Masks.Any(picture.Usable is null ? known : Masks.Both(known, picture.Usable)))
        {
            throw new InputException($"{mask.Called("the mask")} ({mask.Width}x{mask.Height}) leaves no source in {picture.Image.Called("the picture")} "
                + $"({picture.Width}x{picture.Height}); {marker} marks the hole, `InvertMask` swaps that, and `Source` can name another picture to fill from");
        }
    }

    private List<Box> Groups()
    {
        var groups = FillTask.JoinAcrossWraps(HoleGroups.Find(hole), map.Extent);
        var bounds = groups.Aggregate(default(Box), (all, group) => all.Union(group));

        // Each group analyses the source anew, which can cost more than taking all the holes as one.
        return source is not null && (groups.Count - 1L) * source.Width * source.Height > (long)bounds.Width * bounds.Height ? [bounds] : groups;
    }

    private void Fill(FillTask task)
    {
        long bytes = (long)BytesPerPixel * task.Open.Pixels.Length + (long)BytesPerNode * task.Open.Pixels.Count(Masks.On);
        Limits.CheckMemory(bytes, $"filling {task.Box.Width}x{task.Box.Height} of {picture.Image.Called("the picture")}");
        var part = picture.Crop(task.Box).Without(Masks.Invert(task.Known)) with { Seen = task.Known };
        var from = source ?? part;
        SourceSet sources = source is null ? new([part], options.GuideWeight, job) : new([part, source], options.GuideWeight, job, contextOnly: 0);
        var completion = new Completion(sources, task, options, job);
        bool laysUnits = source is null && options.Patch is null && task.Tiling == Tiling.None;
        var units = laysUnits ? completion.Plan?.Units : null;
        bool isExact = units is not null && Finishing.IsExact([picture], options);

        // The task's own map is in the coordinates of what it draws from.
        var own = new TexelGrid(new Extent(task.Box.Width, task.Box.Height), [(from.Width, from.Height)]);
        bool isOnLattice = completion.Plan?.Profile.Repeat is { Basis.IsCourses: false };
        if (units is not Masonry masonry || isOnLattice || !UnitFilling.InCourses(masonry, sources.Guides[0], task.Open, own, isExact, job))
        {
            var shifts = completion.Run();
            foreach (var node in shifts.Nodes)
            {
                var (x, y) = shifts.Level.PlaceOf(node.From);
                own.Row(node.Y)[node.X] = Texel.Whole(0, x, y);
            }
        }

        if (units is Paving paving && !isExact)
        {
            new Refacing(paving, sources.Guides[0], task.Open, own.Extent).Apply(own, keepsPixels: false, job);
        }

        CopyOpen(own, task, from);
    }

    private void CopyOpen(TexelGrid own, FillTask task, Sample from)
    {
        ulong origin = Texel.Whole(from.Index, from.Origin.X, from.Origin.Y).Bits;
        for (int y = 0; y < task.Open.Height; y++)
        {
            foreach (var (start, length) in new Runs(task.Open.Row(y)))
            {
                for (int x = start; x < start + length; x++)
                {
                    map.Row(task.Box.Y + y)[task.Box.X + x] = new(own[x, y].Bits + origin);
                }
            }
        }
    }
}
