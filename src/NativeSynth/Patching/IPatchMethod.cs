using NativeSynth.Analysis;
using NativeSynth.Imaging;

namespace NativeSynth.Patching;

/// <summary>A method that is ready to lay patches on any number of canvases, from any thread.</summary>
internal interface IPatchMethod
{
    SourceView[] Views { get; }

    PatchGeometry Geometry { get; }

    /// <summary>Covers the empty pixels under <paramref name="boxes"/>. <paramref name="share"/> is this work's part of the job's progress.</summary>
    void Cover(PatchRun run, Box[] boxes, double share);
}
