using System.CommandLine;

namespace NativeSynth.Cli;

/// <summary>The options that name the further maps of a material.</summary>
internal sealed record FurtherMaps(
    Option<string[]> With, Option<string[]> Normals, Option<NormalConvention?> Convention, Option<string[]> DirectXNormals, Option<string[]> Ids,
    Option<string[]> Heights, Option<string[]>? Guides, Option<string[]> Outputs)
{
    /// <summary>Loads them, and those of the samples that are folders, and checks that each fits its sample.</summary>
    public CarriedMap[] Load(Invocation call, Raster[] samples, Destination destination, ApplyOptions plain)
    {
        string[] Files(Option<string[]>? option) => option is null ? [] : call.Get(option) ?? [];
        IEnumerable<CarriedMap> Carry(string option, string[] files, ApplyOptions how) => CarriedMap.OfFiles(call, option, files, samples.Length, destination, how);
        string[] given = [.. new[] { With, Normals, DirectXNormals, Ids, Heights, Guides }.SelectMany(Files)];
        foreach (string pair in Files(Outputs))
        {
            string file = given.Where(each => pair.StartsWith(each + "=", StringComparison.Ordinal)).MaxBy(each => each.Length)
                ?? throw new InputException($"{Outputs.Name} takes FILE=PATH, with one of the further maps as FILE, not '{pair}'");
            destination.Redirect(file, pair[(file.Length + 1)..]);
        }

        call.WarnUnless(Files(Normals).Length > 0, Normals.Name, Convention);
        (Option<string[]> Option, ApplyOptions How)[] kinds =
        [
            (Normals, plain with { Normals = call.Get(Convention) ?? NormalConvention.OpenGl }),
            (DirectXNormals, plain with { Normals = NormalConvention.DirectX }),
            (Ids, plain with { Kind = MapKind.Ids }),
            (Heights, plain with { Kind = MapKind.Height }),
        ];
        Dictionary<string, string> optionOf = [];
        List<CarriedMap> carried = [.. CarriedMap.OfMaterials(call, destination, plain), .. Carry(With.Name, Files(With), plain)];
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
        var onlyGuides = Files(Guides).Chunk(samples.Length).Where(group => !optionOf.ContainsKey(group[0]) && !Files(With).Contains(group[0]));
        carried.AddRange(Carry("--guide", [.. onlyGuides.SelectMany(group => group)], plain));
        carried.ForEach(map => map.Check(samples));
        return [.. carried];
    }
}
