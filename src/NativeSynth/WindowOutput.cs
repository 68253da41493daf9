namespace NativeSynth;

/// <summary>One file of <see cref="Endless.Encode"/>.</summary>
public sealed class WindowOutput(Stream stream, ImageFormat format)
{
    /// <summary>Where it goes. The stream need not seek.</summary>
    public Stream Stream { get; } = stream;

    /// <summary>PNG and TIFF are written in parts. Any other format holds the window in memory.</summary>
    public ImageFormat Format { get; } = format;

    /// <summary>A further map, with one picture for each sample. By default the samples themselves.</summary>
    public IReadOnlyList<Raster> Images { get; init; } = [];

    /// <summary>How <see cref="Images"/> are rendered.</summary>
    public ApplyOptions? Options { get; init; }

    /// <summary>As <see cref="SaveOptions.Quality"/>.</summary>
    public int? Quality { get; init; }
}
