using System.Numerics;

namespace NativeSynth.Tests.Materials;

public class FolderTests : Scratch
{
    [Theory]
    [InlineData("rough_metal_diff_1k.jpg Color, rough_metal_arm_1k.jpg Packed, rough_metal_disp_1k.png Height, rough_metal_nor_dx_1k.exr Normal DirectX, "
        + "rough_metal_nor_gl_1k.exr Normal OpenGl, rough_metal_rough_1k.exr Roughness")]
    [InlineData("Metal01_1K-JPG_Color.jpg Color, Metal01.png, Metal01_1K-JPG_AmbientOcclusion.jpg Occlusion, Metal01_1K-JPG_Displacement.jpg Height, "
        + "Metal01_1K-JPG_NormalDX.jpg Normal DirectX, Metal01_1K-JPG_NormalGL.jpg Normal OpenGl")]
    [InlineData("xy4_2K_Albedo.jpg Color, xy4_2K_AO.jpg Occlusion, xy4_2K_Cavity.jpg Other, xy4_2K_Normal.jpg Normal OpenGl, xy4_Preview.png")]
    [InlineData("Wall_BaseColor.png Color, Wall_Emissive.png Emission, Wall_ID.png Ids, Wall_Metallic.png Metalness, Wall_Normal_DirectX.png Normal DirectX")]
    public void Each_source_s_names_are_understood(string expected)
    {
        string[] files = expected.Split(", ");
        Array.ForEach(files, file => Normals(greenUp: true).Save(PathOf(file.Split(' ')[0])));
        var material = Material.Load(Folder);
        Assert.Equal(files.Where(file => file.Contains(' ')), material.Maps.Select(map => $"{map.Name} {map.Role} {map.Normals}".Replace(" None", "")));
        Assert.Equal(files.Length, material.Report.Count);
    }

    [Theory]
    [InlineData(true, NormalConvention.OpenGl)]
    [InlineData(false, NormalConvention.DirectX)]
    public void The_curl_tells_a_convention_that_the_name_does_not(bool greenUp, NormalConvention convention) => Assert.Equal(
        convention, Material.Of([Raster.Decode(Normals(greenUp).Encoded(), "a_normal.png"), Raster.Decode(Normals(true).Encoded(), "a.png")]).Maps[1].Normals);

    [Theory]
    [InlineData("a_diff.png", "a_albedo.png")]
    [InlineData("a_rough.png", "a_height.png")]
    public void Two_colours_or_none_are_listed(params string[] names)
    {
        Array.ForEach(names, name => Pictures.Noise(20, 20).Save(PathOf(name)));
        Refuse("synth . -o out", names);
        Assert.False(Directory.Exists(PathOf("out")));
    }

    [Fact]
    public void A_folder_keeps_its_names_and_depths_and_data_is_written_without_loss_or_not_at_all()
    {
        Pictures.Noise(64, 64).Save(PathOf("a_color.jpg"));
        Pictures.Noise(64, 64, 1, PixelDepth.Bits16).Save(PathOf("a_height.png"));
        Normals(greenUp: false).Save(PathOf("a_normal.jpg"));
        var outcome = Run("synth . -o out --size 80 --rotate");
        Assert.Matches("(?s)a_height.png: height, which guides.*a_normal.jpg: normal, DirectX by its slopes", outcome.Errors);

        var material = Material.Load(Folder);
        var map = Synthesizer.Synthesize(material.Color, new() { Width = 80, Height = 80, Rotate = true, Guides = material.Guides }).Map;
        var made = material.Apply(map).Maps;
        Assert.Equal(["a_color.jpg", "a_height.png", "a_normal.png"], made.Select(each => each.Name));
        Assert.All(made.Skip(1), each => Pictures.AssertSame(each.Image, Load($"out/{each.Name}")));

        Directory.CreateDirectory(PathOf("blocked/a_normal.png"));
        Assert.Equal(2, Run("tile . -o blocked").ExitCode);
        Assert.Empty(Directory.GetFiles(PathOf("blocked")));
    }

    /// <summary>Of the surface sin(x / 5) sin(y / 7).</summary>
    private static Raster Normals(bool greenUp) => Pictures.Draw(64, 64, 3, PixelDepth.Bits8, (x, y) =>
    {
        float across = MathF.Cos(x / 5f) * MathF.Sin(y / 7f) / 5, down = MathF.Sin(x / 5f) * MathF.Cos(y / 7f) / 7;
        return new Vector4(Vector3.Normalize(new(-across, greenUp ? down : -down, 0.3f)) / 2 + new Vector3(0.5f), 0);
    });
}
