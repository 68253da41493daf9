namespace NativeSynth.Codecs;

/// <summary>Writes a file from parts, so that the whole picture is never in memory.</summary>
internal interface IPartWriter
{
    /// <summary>Whether parts must span the picture's width and come from top to bottom.</summary>
    bool NeedsWholeRows { get; }

    void Write(Raster part, int x, int y);

    void Finish();
}
