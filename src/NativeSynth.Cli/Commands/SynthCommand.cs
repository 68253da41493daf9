using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class SynthCommand : JobCommand
{
    private readonly Argument<string[]> samples;
    private readonly Option<(int Width, int Height)?> size;
    private readonly Option<(long X, long Y)?> origin;
    private readonly Option<SynthesisMethod?> method;
    private readonly Option<Tiling?> tile, trim;
    private readonly Option<bool> rotate, mirror, sampleTiles, noFeatures, noWarp, evenLighting;
    private readonly Option<double?> overlap, featureWeight, vary;
    private readonly (Option<FeatureDetector?> Detector, Option<double?> Threshold) detection;
    private readonly Option<string[]> featureMaps;
    private readonly Option<string> saveFeatures, saveUnits;
    private readonly Option<int?> candidateStep;
    private readonly (Option<int?> Start, Option<int[]> Patches, Option<int[]> Iterations) pyramid;

    public SynthCommand() : base(
        "synth", "Grow a sample into a texture of any size.",
        "synth gravel.png -o big.png --size 1024",
        "synth bricks.png -o wall.png --size 2048x1024 --tile xy",
        "synth gravel.png -o far-away.tif --origin 1000000,-4096 --size 8192",
        "synth downloaded-rock -o big-rock --size 4096 --tile xy",
        "synth color.png -o rock.png --with roughness.png --height-map height.png --normal normal.png --rotate")
    {
        samples = Positional<string[]>("SAMPLE", "One or more pictures, or materials' folders, to draw from.");
        size = SizeOption();
        origin = Parsed<(long X, long Y)>(
            "--origin", "X,Y", "Give the window from here on of an endless texture. Whole numbers of 64 bits. A TIFF may then have 1048576 pixels a side.",
            "two whole numbers such as 4096,-512", text => text.Split(',').Select(ParseNumber<long>).ToArray() is [{ } x, { } y] ? (x, y) : null);
        method = Choice("--method", "Default: feature.", ("feature", SynthesisMethod.Feature), ("quilt", SynthesisMethod.Quilt), ("patchmatch", SynthesisMethod.PatchMatch));
        tile = TilingOption();
        trim = Choice("--trim", "Make a longer strip along this axis, whose rows stay in their places. One --size is its length.", ("x", Tiling.X), ("y", Tiling.Y));
        AddLatticeOption();
        AddUnitOptions();
        evenLighting = EvenLightingOption();
        rotate = Flag("--rotate", "Also draw from the samples turned by quarters.");
        mirror = Flag("--mirror", "Also draw from the samples mirrored.");
        sampleTiles = Flag("--sample-tiles", "The samples already tile, so patches may reach across their edges. That is usually noticed unasked.");
        overlap = Number<double>("--overlap", "The share of a patch that overlaps its neighbour, from 0.1 to 0.5. Default: chosen by the method.");
        featureWeight = Number<double>("--feature-weight", "Features against colour, from 0 to 1. Default: 0.5.");
        noFeatures = Flag("--no-features", "Match by colour alone; the same as --feature-weight 0.");
        noWarp = Flag("--no-warp", "Never bend a patch.");
        detection = DetectionOptions();
        featureMaps = FilesOption("--feature-map", "Your own features, as white lines. Once for each sample.");
        saveFeatures = FileOption("--save-features", "Write the output's feature map.");
        vary = VaryOption();
        saveUnits = SaveUnitsOption();
        candidateStep = CandidateStepOption();
        pyramid = PyramidOptions();
    }

    public override void Run(Invocation call)
    {
        Raster[] pictures = [.. call.Get(samples).Select(call.LoadSample)];
        var options = WithJobOptions(call, new SynthesisOptions());
        var trimmed = call.Get(trim) ?? Tiling.None;
        bool isOneSide = call.Get(size) is var (wide, high) && wide == high;
        options = options with
        {
            Width = isOneSide && trimmed == Tiling.Y ? null : call.Get(size)?.Width,
            Height = isOneSide && trimmed == Tiling.X ? null : call.Get(size)?.Height,
            Trim = trimmed,
            Vary = call.Get(vary),
            Method = call.Get(method) ?? options.Method,
            Tiling = call.Get(tile) ?? options.Tiling,
            EvenLighting = call.Get(evenLighting),
            Rotate = call.Get(rotate),
            Mirror = call.Get(mirror),
            SampleTiles = call.Get(sampleTiles),
            Overlap = call.Get(overlap),
            FeatureWeight = call.Get(noFeatures) ? 0 : call.Get(featureWeight) ?? options.FeatureWeight,
            Warp = !call.Get(noWarp),
            Detector = call.Get(detection.Detector) ?? options.Detector,
            FeatureThreshold = call.Get(detection.Threshold),
            CandidateStep = call.Get(candidateStep),
            StartLevel = call.Get(pyramid.Start),
            LevelPatches = call.Get(pyramid.Patches) ?? [],
            Iterations = call.Get(pyramid.Iterations) ?? [],
            FeatureMaps = call.LoadAll(featureMaps),
        };
        bool usesFeatures = options.Method == SynthesisMethod.Feature && !call.Get(noFeatures);
        call.WarnUnless(usesFeatures, "the features of --method feature", featureWeight, detection.Detector, detection.Threshold, featureMaps);
        call.WarnUnless(options.Method == SynthesisMethod.Quilt, "--method quilt", candidateStep);
        call.WarnUnless(options.Method == SynthesisMethod.PatchMatch, "--method patchmatch", pyramid.Start, pyramid.Patches, pyramid.Iterations);
        var writeFeatures = call.PlanPictureIfGiven(saveFeatures);
        if (writeFeatures is not null && (!usesFeatures || options.FeatureWeight == 0))
        {
            throw new InputException("--save-features needs --method feature, with its features switched on");
        }

        var writeUnits = PlanUnits(call, saveUnits);
        if (call.Get(origin) is { } corner)
        {
            if (writeFeatures is not null || options.Tiling != Tiling.None)
            {
                throw new InputException(writeFeatures is not null ? "--save-features needs a whole output; leave out --origin"
                    : "--origin gives a part of an endless texture, which never repeats, so it cannot --tile; leave one out, or make a tile set with 'tiles'");
            }

            ProduceWindow(call, pictures, options with { Width = null, Height = null }, corner, writeUnits);
            return;
        }

        var result = Produce(call, pictures, () => Synthesizer.Synthesize(pictures, options, call.Progress, call.Cancellation), trimmed == Tiling.None ? call.Get(size) : null);
        writeUnits?.Invoke(result);
        writeFeatures?.Invoke(result.Features!);
    }

    private void ProduceWindow(Invocation call, Raster[] pictures, SynthesisOptions options, (long X, long Y) corner, Action<SynthesisResult>? writeUnits)
    {
        var (width, height) = call.Get(size) ?? (2 * pictures[0].Width, 2 * pictures[0].Height);
        var destination = new Destination(call, call.Required(Output));
        var write = call.PlanWindow([new([], new(), destination.Main), .. LoadFurtherMaps(call, pictures, destination)], corner, (width, height));
        var writeMap = PlanSourceMap(call);
        var endless = new Endless(pictures, options, null, call.Cancellation);
        call.Warn(endless.Warnings);
        if (writeMap is not null || writeUnits is not null)
        {
            var window = endless.Window(corner.X, corner.Y, width, height, null, call.Cancellation);
            writeMap?.Invoke(window.Map);
            writeUnits?.Invoke(window);
        }

        write(endless);
    }
}
