namespace NativeSynth.Cli;

/// <summary>A further map of a material, with one picture for each sample, and where its result goes.</summary>
internal sealed record CarriedMap(Raster[] Pictures, ApplyOptions Options, string Path)
{
    /// <summary>Whether it is given as the map's own sample, so that it is worth saying if it is not.</summary>
    public bool IsSample { get; init; }

    /// <summary>Takes files in groups of one for each sample. Each result is named after its group's first.</summary>
    public static IEnumerable<CarriedMap> OfFiles(Invocation call, string option, string[] files, int samples, Destination destination, ApplyOptions options)
    {
        if (files.Length % samples != 0)
        {
            throw new InputException($"{option}: there are {samples} source pictures, so give each map {samples} times, in their order");
        }

        return files.Chunk(samples).Select(group => new CarriedMap([.. group.Select(call.Load)], options, destination.For(group[0])));
    }

    /// <summary>All but the colour of the samples that were given as folders.</summary>
    public static IEnumerable<CarriedMap> OfMaterials(Invocation call, Destination destination, ApplyOptions options) =>
        from map in call.Materials.Take(1).SelectMany(material => material.Maps.Skip(1))
        let how = options with { Kind = map.Kind, Normals = map.Normals, AlphaIsData = false, EvenLighting = false }
        select new CarriedMap(call.InEachMaterial(map), how, destination.For(map.OutputName));

    /// <summary>Refuses a map that does not fit its sample before the work, and not after.</summary>
    public void Check(Raster[] samples)
    {
        IdMaps.CheckOutput(this);
        for (int i = 0; i < samples.Length; i++)
        {
            SourceMap.CheckAligned(Pictures[i], samples[i], Options.Normals);
        }
    }

    /// <summary>Checks that its file can be written, and returns the way to fill it.</summary>
    public Action<SourceMap> Plan(Invocation call)
    {
        IdMaps.CheckOutput(this);
        var write = call.PlanPicture(Path);
        return map =>
        {
            var picture = map.Apply(Pictures, Options, null, call.Cancellation);
            call.Warn(IsSample ? picture.Warnings : []);
            write(picture);
        };
    }
}
