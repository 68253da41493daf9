using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace NativeSynth.Tests;

/// <summary>Reads the compiled library, so a use counts however it is spelled.</summary>
public class LayerTests
{
    /// <summary>From the bottom up, as in docs/architecture.md. The public types at the top are everyone's words.</summary>
    private static readonly string[] Folders =
    [
        "Execution", "Imaging", "Kernels", "Codecs", "Mapping", "Tone", "Rendering", "Materials", "Preparing", "Features", "Lattices", "Units", "Layouts", "Seams", "Analysis", "Fields", "Warping", "Search",
        "Patching", "Matching", "Methods",
    ];

    [Fact]
    public void A_folder_uses_only_those_below_it_and_no_method_uses_another()
    {
        var types = new ArchLoader().LoadAssembly(typeof(Raster).Assembly).Build().Types;
        var uses = (from type in types
                    from dependency in type.Dependencies
                    where !dependency.Target.IsGenericParameter
                    let user = FolderOf(type)
                    let used = FolderOf(dependency.Target)
                    where user is not null && used is not null && user != used
                    select (User: user, Used: used, Example: $"{type.Name} uses {dependency.Target.Name}")).Distinct().ToList();
        Assert.Contains(uses, use => (use.User, use.Used) == ("Methods.LevelSet", "Matching"));
        Assert.Empty(uses.Where(use => Height(use.Used) >= Height(use.User)).Select(use => use.Example).ToList());
    }

    private static string? FolderOf(IType type) => type.Namespace?.FullName.Split('.', 2) is ["NativeSynth", var folder]
        ? folder.StartsWith("Codecs.", StringComparison.Ordinal) ? "Codecs" : folder
        : null;

    private static int Height(string folder)
    {
        int height = folder.StartsWith("Methods.", StringComparison.Ordinal) ? Folders.Length : Array.IndexOf(Folders, folder);
        Assert.True(height >= 0, $"{folder} has no place among the layers");
        return height;
    }
}
