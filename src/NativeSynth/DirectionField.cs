using System.Numerics;
using System.Runtime.InteropServices;
using NativeSynth.Codecs;
using NativeSynth.Execution;
using NativeSynth.Fields;
using NativeSynth.Imaging;

namespace NativeSynth;

/// <summary>
/// A direction at each point of a grid, with x to the right and y down. It is stretched over whatever output it steers.
/// In an N-fold field, directions that differ by an Nth of a turn are the same. It never changes.
/// </summary>
public sealed class DirectionField
{
    internal DirectionField(Plane<Vector2> vectors, int symmetry, Raster? confidence = null) => (Grid, Symmetry, Confidence) = (vectors, symmetry, confidence);

    /// <summary>In grid points.</summary>
    public int Width => Grid.Width;

    /// <summary>In grid points.</summary>
    public int Height => Grid.Height;

    /// <summary>N: 1 for arrows, 2 for lines, 4 for crosses, and so on up to 64.</summary>
    public int Symmetry { get; }

    /// <summary>For an estimated field, how clear the direction was at each point, from black to white; otherwise null.</summary>
    public Raster? Confidence { get; }

    /// <summary>Row by row, an x and a y for each point.</summary>
    public ReadOnlySpan<float> Vectors => MemoryMarshal.Cast<Vector2, float>(Grid.Pixels);

    internal Plane<Vector2> Grid { get; }

    /// <summary>Reads a design, a NumPy array of angles or vectors, or a flow-map picture. The content tells which.</summary>
    public static DirectionField Load(string path, FieldOptions? options = null) => Load(path, options, CancellationToken.None);

    /// <summary>The same, for a design that is large enough to be worth cancelling.</summary>
    public static DirectionField Load(string path, FieldOptions? options, CancellationToken cancellationToken) =>
        FieldFile.Read(InputFile.Read(path), path, options ?? new(), new Workers(0, cancellationToken));

    /// <summary>Solves a design, given as the JSON of docs/fields.md.</summary>
    public static DirectionField Design(string json, FieldOptions? options = null) => Design(json, options, CancellationToken.None);

    /// <summary>The same, for a design that is large enough to be worth cancelling.</summary>
    public static DirectionField Design(string json, FieldOptions? options, CancellationToken cancellationToken) =>
        DesignSolver.Solve(DesignReader.Read(json, "the design"), options ?? new(), new Workers(0, cancellationToken));

    /// <summary>Takes an x and a y for each point, row by row. Vectors of length zero are filled in from around them.</summary>
    public static DirectionField FromVectors(ReadOnlySpan<float> vectors, int width, int height, FieldOptions? options = null)
    {
        Limits.CheckSize(width, height, "the field");
        if (vectors.Length != 2L * width * height)
        {
            throw new InputException($"a field of {width}x{height} takes {2L * width * height} numbers, not {vectors.Length}");
        }

        var grid = new Plane<Vector2>(width, height);
        MemoryMarshal.Cast<float, Vector2>(vectors).CopyTo(grid.Pixels);
        return FieldFile.FromGrid(grid, "the field", options ?? new());
    }

    /// <summary>The direction of a picture's lines, filled in smoothly where they are unclear or masked out.</summary>
    public static DirectionField Estimate(
        Raster image, EstimateOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var job = new Job(options, progress, cancellationToken);
        var field = Orientation.Estimate(image, options, job);
        job.Finish();
        return field;
    }

    /// <summary>
    /// A picture of noise combed along the field, with positive singularities marked in red and negative ones in blue.
    /// By default it has the field's size, enlarged to at least 512 pixels.
    /// </summary>
    public Raster Show(int? width = null, int? height = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        double zoom = Math.Max(1, 512.0 / Math.Max(Width, Height));
        var extent = new Extent(width ?? (int)Math.Round(Width * zoom), height ?? (int)Math.Round(Height * zoom));
        Limits.CheckSize(extent.Width, extent.Height, "`Size`");
        Limits.CheckMemory(24 * extent.Area, $"`Size` {extent.Width}x{extent.Height}");
        var job = new Job(new EstimateOptions(), progress, cancellationToken);
        var picture = LineIntegral.Draw(this, extent, job);
        job.Finish();
        return picture;
    }

    /// <summary>A 16-bit flow map: red is x and green is y, with zero at mid grey and the longest vector at full scale.</summary>
    public Raster ToFlowMap(bool greenUp = false) => FieldFile.ToFlowMap(Grid, greenUp);

    /// <summary>Writes a NumPy array of float32 vectors to a stream.</summary>
    public void Encode(Stream stream) => NumpyFile.Write(Grid, stream);

    /// <summary>Writes a NumPy array if the name ends in .npy, and otherwise a flow map in the format that the name gives.</summary>
    public void Save(string path)
    {
        if (!Path.GetExtension(path).Equals(".npy", StringComparison.OrdinalIgnoreCase))
        {
            ToFlowMap().Save(path);
            return;
        }

        using var file = new StagedFile(path);
        file.Write(Encode);
        file.Commit();
    }
}
