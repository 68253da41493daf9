using System.CommandLine;

namespace NativeSynth.Cli;

/// <summary>The options that name the further maps of a material.</summary>
internal sealed class FurtherMaps
{
    private readonly FurtherMapFlags flags = new();
    private readonly Option<string[]> heights;
    private readonly Option<string[]>? guides;

    /// <summary>In a job, heights and guides also take part in the matching, so their flags are the job's.</summary>
    public FurtherMaps(JobFlags? job = null)
    {
        heights = job?.HeightMap ?? flags.HeightMap;
        guides = job?.Guides;
        flags.MapOutput.HelpName = "FILE=PATH";
        OwnFlags = job is null ? flags.All : flags.All.Except([flags.HeightMap]);
    }

    public IEnumerable<Option> OwnFlags { get; }

    /// <summary>Loads them, and those of the samples that are folders, and checks that each fits its sample.</summary>
    public CarriedMap[] Load(Invocation call, Raster[] samples, Destination destination, ApplyOptions plain)
    {
        string[] Files(Option<string[]>? option) => option is null ? [] : call.Get(option) ?? [];
        CarriedMap Marked(CarriedMap map, string[] group) =>
            map with { Options = map.Options with { AlphaIsData = group.Intersect(Files(flags.DataAlpha)).Any() } };
        IEnumerable<CarriedMap> Carry(string option, string[] files, ApplyOptions how) =>
            CarriedMap.OfFiles(call, option, files, samples.Length, destination, how)
                .Zip(files.Chunk(samples.Length), Marked);
        Option<string[]>?[] naming = [flags.With, flags.Normal, flags.NormalDx, flags.IdMap, heights, guides];
        string[] given = [.. naming.SelectMany(Files)];
        if (Files(flags.DataAlpha).Except(given).FirstOrDefault() is { } stray)
        {
            throw new InputException(
                $"{flags.DataAlpha.Name} takes one of the further maps, not '{stray}'; give that by {flags.With.Name} too");
        }

        foreach (string pair in Files(flags.MapOutput))
        {
            string file = given.Where(each => pair.StartsWith(each + "=", StringComparison.Ordinal)).MaxBy(each => each.Length)
                ?? throw new InputException(
                    $"{flags.MapOutput.Name} takes FILE=PATH, with one of the further maps as FILE, not '{pair}'");
            destination.Redirect(file, pair[(file.Length + 1)..]);
        }

        bool hasNormals = Files(flags.Normal).Length > 0 || call.HasNormalMaps;
        call.WarnUnless(hasNormals, flags.Normal.Name, call.Reading.Normals);
        (Option<string[]> Option, ApplyOptions How)[] kinds =
        [
            (flags.Normal, plain with { Normals = call.Get(call.Reading.Normals) ?? NormalConvention.OpenGl }),
            (flags.NormalDx, plain with { Normals = NormalConvention.DirectX }),
            (flags.IdMap, plain with { Kind = MapKind.Ids }),
            (heights, plain with { Kind = MapKind.Height }),
        ];
        Dictionary<string, string> optionOf = [];
        List<CarriedMap> carried = [.. CarriedMap.OfMaterials(call, destination, plain)];
        carried.AddRange(Carry(flags.With.Name, Files(flags.With), plain));
        foreach (var (option, how) in kinds)
        {
            foreach (string file in Files(option))
            {
                if (!optionOf.TryAdd(file, option.Name) && optionOf[file] != option.Name)
                {
                    throw new InputException($"{file}: is given as both {optionOf[file]} and {option.Name}, but a map is of one kind");
                }
            }

            carried.AddRange(Carry(option.Name, Files(option), how));
        }

        // A guide is written too, unless another option has seen to that.
        var onlyGuides = Files(guides).Chunk(samples.Length)
            .Where(group => !optionOf.ContainsKey(group[0]) && !Files(flags.With).Contains(group[0]));
        carried.AddRange(Carry("--guide", [.. onlyGuides.SelectMany(group => group)], plain));
        carried.ForEach(map => map.Check(samples));
        return [.. carried];
    }
}
