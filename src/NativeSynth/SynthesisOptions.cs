using NativeSynth.Analysis;

namespace NativeSynth;

public sealed partial record SynthesisOptions
{
    /// <summary>With every default.</summary>
    public SynthesisOptions()
    {
    }

    /// <summary>For a job that grows its samples on the way: with the options that it shares with all others.</summary>
    internal SynthesisOptions(JobOptions shared) : base(shared)
    {
    }

    internal void Check(int samples)
    {
        CheckRanges();
        SampleReader.CheckOneEach(FeatureMaps, samples, nameof(FeatureMaps));
    }
}
