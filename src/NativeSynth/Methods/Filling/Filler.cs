using System.Numerics;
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
    private readonly ToneMatcher tones;
    private readonly Margins margins;

    /// <summary>As <see cref="Plan.Streaks"/>, round the hole that was filled last.</summary>
    private Vector2 streaks;

    private Filler(Raster image, Raster? mask, FillOptions options, Job job)
    {
        (this.options, this.job) = (options, job);
        Limits.CheckDefined(options.Tiling, nameof(options.Tiling));
        (picture, source) = options.Source is null
            ? (SampleReader.Read([image], options)[0], null)
            : SampleReader.ReadEdit(image, options.Source, options);
        margins = ReadMargins(options.Extend, image, hasMask: mask is not null);
        picture = picture.Extended(margins);
        hole = mask is null ? new(image.Width, image.Height) : MaskReader.ReadHole(mask, options.InvertMask, image);
        hole = margins == default ? hole : margins.Around(hole, Masks.On);
        Footprint.OfFill(picture.Image, hole.Pixels.Count(Masks.On), options.Source).Check();
        unknown = NoData.Mask(picture.Image) is { } gaps ? Masks.Either(hole, gaps) : hole;
        var extent = new Extent(picture.Width, picture.Height, options.Tiling);
        map = new TexelGrid(extent, SampleReader.Sizes(source is null ? [picture] : [picture, source])) { IsEdit = true };
        tones = new ToneMatcher(picture.Image);
    }

    public static Draft Run(Raster image, Raster? mask, FillOptions options, Job job) => new Filler(image, mask, options, job).Run(mask ?? image);

    private static Margins ReadMargins(IReadOnlyList<int>? sides, Raster image, bool hasMask)
    {
        Margins margins = sides switch
        {
            [] when hasMask => default,
            [] => throw new InputException("give a `Mask` of the hole, or `Extend` to uncrop the picture"),
            [var all] => new(all, all, all, all),
            [var left, var top, var right, var bottom] => new(left, top, right, bottom),
            _ => throw new InputException("`Extend` takes one number, or four for the left, top, right and bottom"),
        };
        sides.ToList().ForEach(side => Limits.CheckRange(side, 0, Limits.MaxSide, nameof(FillOptions.Extend)));
        Limits.CheckSize(image.Width + margins.Left + margins.Right, image.Height + margins.Top + margins.Bottom, "the picture with `Extend`");
        return margins;
    }

    private Draft Run(Raster mask)
    {
        CheckMask(mask, Masks.Invert(hole));
        var seen = picture with { Seen = Masks.Invert(unknown) };
        var islands = options.Islands && source is null && picture.Usable is null && options.Tiling == Tiling.None ? Islands.Find(hole) : null;
        if (islands is not null)
        {
            job.Warnings.Add($"{picture.Image.Called("the picture")}: is taken for an atlas of {islands.Count} islands, each padded from itself alone; "
                + "switch `Islands` off to fill between them as one picture");
        }

        var groups = islands is null ? Groups() : [];
        foreach (var (i, group) in groups.Index())
        {
            job.BeginStage(0.9 / (groups.Count - i), TypicalWindows);
            Fill(FillTask.Around(group, hole, unknown, picture.Usable, map.Extent, needsSource: source is null), isIsland: false, job);
        }

        if (islands is not null)
        {
            Pad(islands);
        }

        return new(source is null ? [seen] : [seen, source], map)
        {
            // Blending would carry one island's tone into the padding of the next.
            Seams = islands is null ? SeamKind.Cuts : SeamKind.Copies,
            Tones = tones.Tones,
            Margins = margins,
            Streaks = groups.Count == 1 ? streaks : default,
        };
    }

    private void CheckMask(Raster mask, Plane<byte> known)
    {
        string marker = options.InvertMask ? "black" : "white";
        if (!Masks.Any(hole))
        {
            job.Warnings.Add(options.Extend.Count > 0 ? "`Extend` is 0, so nothing was filled" : $"{mask.Called("the mask")}: nothing in it is {marker}, so nothing was filled");
        }
        else if (source is null && !Masks.Any(picture.Usable is null ? known : Masks.Both(known, picture.Usable)))
        {
            throw new InputException($"{mask.Called("the mask")} ({mask.Width}x{mask.Height}) leaves no source in {picture.Image.Called("the picture")} "
                + $"({picture.Width}x{picture.Height}); {marker} marks the hole, `InvertMask` swaps that, and `Source` can name another picture to fill from");
        }
    }

    private List<Box> Groups()
    {
        var groups = HoleGroups.Find(hole);
        groups = options.Tiling == Tiling.None ? groups : HoleGroups.Merged(groups, map.Extent);
        var bounds = map.Extent.Once(groups.Aggregate(default(Box), (all, group) => all.Union(group)));

        // Each group analyses the source anew, which can cost more than taking all the holes as one.
        return source is not null && (groups.Count - 1L) * source.Width * source.Height > (long)bounds.Width * bounds.Height ? [bounds] : groups;
    }

    /// <summary>Side by side, since no two share a pixel.</summary>
    private void Pad(Islands islands)
    {
        job.For(map.Height, y => map.Row(y));
        job.BeginStage(0.9, islands.Count);
        job.For(islands.Count, i =>
        {
            Fill(islands.TaskOf(i), isIsland: true, job.Part(job.Seed));
            job.Step();
        });
    }

    private void Fill(FillTask task, bool isIsland, Job job)
    {
        long bytes = (long)BytesPerPixel * task.Open.Pixels.Length + (long)BytesPerNode * task.Open.Pixels.Count(Masks.On);
        Limits.CheckMemory(bytes, $"filling {task.Box.Width}x{task.Box.Height} of {picture.Image.Called("the picture")}");
        var part = picture.Crop(task.Box).Without(Masks.Invert(task.Known)) with { Seen = task.Known };
        if (source is null && !isIsland && margins == default && Blemishes.CopiesOfHidden(part, task, job) is { } copies)
        {
            part = part.Without(copies) with { Seen = task.Known };
        }

        var from = source ?? part;
        SourceSet sources = source is null ? new([part], options.GuideWeight, job) : new([part, source], options.GuideWeight, job, contextOnly: 0);

        // The task's own map is in the coordinates of what it draws from.
        var own = new TexelGrid(new Extent(task.Box.Width, task.Box.Height), [(from.Width, from.Height)]);
        if (source is null && PlainBorder.Continue(task, sources.Guides[0], part.Usable) is { } nearest)
        {
            ForEachOpen(task, (x, y) => own.Row(y)[x] = Texel.Whole(0, nearest[x, y] % part.Width, nearest[x, y] / part.Width));
        }
        else
        {
            Complete(sources, task, own, isIsland, job);
        }

        var drawn = source is null ? map.Extent : new Extent(source.Width, source.Height);
        ForEachOpen(task, (x, y) =>
        {
            var texel = own[x, y].InLaterSample(from.Index).Moved(from.Origin, drawn);
            map.Row(map.Extent.Row(task.Box.Y + y))[map.Extent.Column(task.Box.X + x)] = texel;
        });
    }

    /// <summary>A wall is laid course by course. All else gets pieces of the source, and in a paving its stones are then made whole.</summary>
    private void Complete(SourceSet sources, FillTask task, TexelGrid own, bool isIsland, Job job)
    {
        bool laysUnits = source is null && options.Patch is null && task.Tiling == Tiling.None;
        var (completion, part, guide) = (new Completion(sources, task, options, isIsland, job), sources.Samples[0], sources.Guides[0]);
        var (plan, units) = (completion.Plan, laysUnits ? completion.Plan?.Units : null);
        bool isExact = units is not null && Sample.AreExact([picture], options);
        var findVariant = units is not null && plan!.MayTint(options) ? tones.Within(part.Origin, () => units.DrawParts(0, part.Width, part.Height)) : null;
        if (units is not null && plan!.Courses is { } masonry && UnitFilling.InCourses(masonry, guide, task.Open, own, isExact, findVariant, job))
        {
            return;
        }

        var shifts = completion.Run();
        foreach (var node in shifts.Nodes)
        {
            var (x, y) = shifts.Level.PlaceOf(node.From);
            own.Row(node.Y)[node.X] = Texel.Whole(0, x, y);
        }

        streaks = plan?.Streaks ?? default;
        if (units is Paving paving && !isExact)
        {
            new Refacing(paving, guide, task.Open, own).Apply(findVariant, job);
        }
    }

    private static void ForEachOpen(FillTask task, Action<int, int> visit)
    {
        for (int y = 0; y < task.Open.Height; y++)
        {
            foreach (var (start, length) in new Runs(task.Open.Row(y)))
            {
                for (int x = start; x < start + length; x++)
                {
                    visit(x, y);
                }
            }
        }
    }
}
