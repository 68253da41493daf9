namespace NativeSynth.Cli;

/// <summary>A further map of a material, with one picture for each sample, and where its result goes.</summary>
internal sealed record CarriedMap(Raster[] Pictures, ApplyOptions Options, Action<Raster> Write)
{
    /// <summary>Takes files in groups of one for each sample. Each result lies beside the output and is named after its group's first.</summary>
    public static IEnumerable<CarriedMap> Plan(Invocation call, string option, string[] files, int samples, string output, ApplyOptions options)
    {
        if (files.Length % samples != 0)
        {
            throw new InputException($"{option}: there are {samples} source pictures, so give each map {samples} times, in their order");
        }

        foreach (string[] group in files.Chunk(samples))
        {
            string name = $"{Path.GetFileNameWithoutExtension(output)}_{Path.GetFileName(group[0])}";
            yield return new CarriedMap([.. group.Select(call.Load)], options, call.PlanPicture(Path.Combine(Path.GetDirectoryName(output) ?? "", name)));
        }
    }

    /// <summary>Refuses a map that does not fit its sample before the work, and not after.</summary>
    public void Check(Raster[] samples)
    {
        for (int i = 0; i < samples.Length; i++)
        {
            SourceMap.CheckAligned(Pictures[i], samples[i], Options.Normals);
        }
    }

    public void Apply(Invocation call, SourceMap map) => Write(map.Apply(Pictures, Options, null, call.Cancellation));
}
