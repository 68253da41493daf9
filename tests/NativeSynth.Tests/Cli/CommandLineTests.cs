using System.Diagnostics;

namespace NativeSynth.Tests.Cli;

public class CommandLineTests : Scratch
{
    [Theory]
    [InlineData("96", 96, 96)]
    [InlineData("96x40", 96, 40)]
    [InlineData("96X40", 96, 40)]
    [InlineData("96×40", 96, 40)]
    public void The_command_gives_what_the_library_gives(string size, int width, int height)
    {
        Succeed($"synth samples/gravel.png -o out.png --size {size} --seed 5 --overlap 0.25");
        Pictures.AssertSame(
            Synthesizer.Synthesize(Pictures.Sample("gravel"), new() { Width = width, Height = height, Seed = 5, Overlap = 0.25 }).Image, Load("out.png"));
    }

    [Theory]
    [InlineData("synth missing.png -o out.png", "missing.png", "no such file")]
    [InlineData("synth . -o out", "holds no picture")]
    [InlineData("synth samples/gravel.png", "--output")]
    [InlineData("synth samples/gravel.png -o out.png --size 0", "--size", "0x0")]
    [InlineData("synth samples/gravel.png -o out.png --size 90000", "--size", "limit")]
    [InlineData("synth samples/gravel.png -o out.png --size big", "--size", "big")]
    [InlineData("synth samples/gravel.png -o out.png --sizzle 4", "unknown option --sizzle")]
    [InlineData("synth samples/gravel.png -o out.png --patch 300", "--patch", "256x256")]
    [InlineData("synth samples/gravel.png -o out.png --overlap 0,3", "--overlap", "point")]
    [InlineData("synth samples/gravel.png -o out.png --tile z", "--tile", "xy")]
    [InlineData("synth samples/gravel.png -o nowhere/out.png", "nowhere", "does not exist")]
    [InlineData("synth samples/gravel.png -o out.psd", ".psd", ".tif")]
    [InlineData("synth samples/gravel.png -o out.webp --size 16384", "WebP", "16383")]
    [InlineData("synth samples/gravel.png -o out.png --with samples/jobs/shape-mask.png", "600x492", "256x256")]
    [InlineData("synth samples/gravel.png -o out.png --normal samples/grass.png", "grass.png", "grey")]
    [InlineData("synth samples/gravel.png -o out.png --height-map samples/jobs/shape-mask.png", "600x492", "256x256")]
    [InlineData("synth samples/gravel.png -o out.png --id-map samples/jobs/shape-mask.png", "600x492", "256x256")]
    [InlineData("synth samples/gravel.png -o out.png --id-map samples/garden.png --normal samples/garden.png", "garden.png", "--id-map", "--normal")]
    [InlineData("synth samples/gravel.png -o out.png --blend soft", "--blend", "auto, on, off")]
    [InlineData("apply samples/gravel.png samples/gravel.png -o out.png", "not a source map")]
    [InlineData("fill samples/gravel.png -o out.png --mask=", "--mask")]
    [InlineData("synth samples/gravel.png -o out.jpg --quality 0", "--quality", "1 to 100")]
    [InlineData("prepare samples/gravel.png -o out.png --corners 0,0,256,256,256,0,0,256", "--corners", "cross")]
    [InlineData("prepare samples/gravel.png -o out.png --corners 0,0,300,0,256,256,0,256", "--corners", "outside")]
    [InlineData("synth samples/gravel.png -o out.png --origin 0,0 --tile xy", "--origin", "--tile", "tiles")]
    [InlineData("synth samples/gravel.png -o out.png --origin 0,0 --method patchmatch", "--method", "feature or quilt")]
    [InlineData("synth samples/gravel.png -o out.png --origin 0,0 --size 40000", "32000", "TIFF may have 1048576")]
    [InlineData("synth samples/garden.png -o out.tif --origin 0,0 --size 1048576", "disk space")]
    [InlineData("synth samples/gravel.png -o out.png --origin 9223372036854775807,0", "--origin")]
    [InlineData("tiles samples/discs.png -o out.png --tile-size 16", "discs.png", "--tile-size of at least")]
    [InlineData("synth samples/gravel.png -o out.png --map-output a.png=b.png", "--map-output", "a.png=b.png")]
    [InlineData("synth samples/gravel.png -o out.png --vary 2", "--vary", "0 to 1")]
    [InlineData("synth samples/gravel.png -o out.png --method patchmatch --iterations 5,101", "0 to 100")]
    [InlineData("grow", "unknown command 'grow'", "synth, tile")]
    [InlineData("sytnh samples/gravel.png -o out.png", "unknown command 'sytnh'", "nearest is synth")]
    [InlineData("synthesize --help", "unknown command 'synthesize'", "nearest is synth")]
    [InlineData("Tiles samples/gravel.png -o out.png", "nearest is tiles")]
    [InlineData("field shwo a.json -o out.png", "unknown command 'shwo'", "nearest is show")]
    [InlineData("samples/gravel.png -o out.png", "unknown command", "synth, tile")]
    [InlineData("synth samples/gravel.png -o out.png --sede=4", "unknown option --sede", "nearest is --seed")]
    public void Bad_usage_gets_one_line(string commandLine, params string[] words) => Refuse(commandLine, words);

    [Theory]
    [InlineData("", "empty")]
    [InlineData("v/1\u0001....", "EXR")]
    [InlineData("8BPS....", "PSD")]
    [InlineData("\0\0\0\u0018ftypheic", "HEIC")]
    [InlineData("<!DOCTYPE html>", "web page")]
    [InlineData("PF\n60000 60000\n-1.0\n", "60000x60000")]
    public void A_file_that_is_no_usable_picture_gets_one_line(string content, string cause)
    {
        File.WriteAllText(PathOf("in.png"), content);
        Refuse("synth in.png -o out.png", "in.png", cause);
    }

    [Theory]
    [InlineData("--iterations 3", "--iterations does nothing without --method patchmatch")]
    [InlineData("--level-patches 99", "--level-patches does nothing")]
    [InlineData("--method quilt --feature-weight 0.3", "--feature-weight does nothing")]
    [InlineData("--invert-source-mask", "--invert-source-mask does nothing without --source-mask")]
    public void An_option_that_does_not_apply_is_warned_of(string options, string warning) =>
        Assert.Contains(warning, Run($"synth samples/gravel.png -o out.png --size 40 {options}").Errors);

    [Fact]
    public void Heights_and_IDs_are_carried_as_the_library_carries_them_and_a_saved_map_gives_them_again()
    {
        Raster lit = Scenes.UnevenlyLit(), height = Pictures.Sample("grass"), ids = Pictures.Noise(128, 128);
        lit.Save(PathOf("lit.png"));
        ids.Save(PathOf("ids.png"));
        Succeed("synth lit.png -o out.png --size 300 --even-lighting --height-map samples/grass.png --id-map ids.png --save-map out.nsmap");
        var result = Synthesizer.Synthesize(lit, new() { Width = 300, Height = 300, EvenLighting = true, Guides = [height] });
        Pictures.AssertSame(result.Image, Load("out.png"));
        Pictures.AssertSame(result.Map.Apply(height, new() { Kind = MapKind.Height }), Load("out_grass.png"));
        Pictures.AssertSame(result.Map.Apply(ids, new() { Kind = MapKind.Ids }), Load("out_ids.png"));
        foreach (var (arguments, first) in new[] { ("lit.png", "out.png"), ("samples/grass.png --as height", "out_grass.png"), ("ids.png --as ids", "out_ids.png") })
        {
            Succeed($"apply out.nsmap {arguments} -o again.png");
            Pictures.AssertSame(Load(first), Load("again.png"));
        }
    }

    [Fact]
    public void Two_samples_may_share_a_guide()
    {
        Succeed("synth samples/gravel.png samples/grass.png -o out.png --size 40 --tile none --guide samples/cells.png --guide samples/cells.png");
        Assert.Equal(40, Load("out_cells.png").Width);
    }

    [Theory]
    [InlineData(64)]
    [InlineData(1030)]
    public void The_decoders_own_complaints_never_show(int side)
    {
        byte[] file = Pictures.Noise(side, side).Encoded(ImageFormat.Jpeg);
        File.WriteAllBytes(PathOf("石_A.PNG"), [.. file[..^2], .. new byte[40], .. file[^2..]]);
        Succeed("prepare 石_A.PNG -o out.png --size 8");
        File.WriteAllBytes(PathOf("cut.jpg"), [.. file[..(file.Length / 2)], .. file[^2..]]);
        Refuse("synth cut.jpg -o out.png", "cut.jpg", "damaged or cut short");
    }

    [Fact]
    public void An_input_is_never_overwritten_even_through_a_link()
    {
        Pictures.Noise(30, 30).Save(PathOf("in.png"));
        File.CreateSymbolicLink(PathOf("link.png"), "in.png");
        File.Copy(PathOf("in.png"), PathOf("out_in.png"));
        Refuse("synth in.png -o ./in.png", "overwrite");
        Refuse("synth in.png -o link.png", "overwrite");
        Refuse("synth in.png -o out.png --save-map in.png", "overwrite");
        Refuse("synth out_in.png -o out.png --with in.png", "overwrite");
    }

    [Fact]
    public void A_material_is_carried_and_a_saved_map_gives_it_again()
    {
        Pictures.Noise(256, 256, 1, PixelDepth.Bits16).Save(PathOf("height.png"));
        Pictures.Noise(512, 512).Save(PathOf("normal.tif"));
        Succeed("synth samples/cells.png -o out.png --size 200 --rotate --guide height.png --normal normal.tif --save-map m.nsmap --save-features lines.png");
        Succeed("apply m.nsmap samples/cells.png height.png -o again.png");
        Succeed("apply m.nsmap normal.tif -o turned.tif --as normal");
        Succeed("apply m.nsmap -o uv.tif --as uv");
        Assert.Equal(File.ReadAllBytes(PathOf("out.png")), File.ReadAllBytes(PathOf("again.png")));
        Pictures.AssertSame(Load("out_height.png"), Load("again_height.png"));
        Pictures.AssertSame(Load("out_normal.tif"), Load("turned.tif"));
        Assert.Equal((PixelDepth.Bits16, 400, PixelDepth.Bits32Float, 200), (Load("out_height.png").Depth, Load("turned.tif").Width, Load("uv.tif").Depth, Load("lines.png").Width));
    }

    [Fact]
    public void Ctrl_C_leaves_the_earlier_output_as_it_was()
    {
        File.WriteAllText(PathOf("out.png"), "earlier");
        using var process = StartInterruptible("--size", "9000");

        // OpenCV is loaded only after the signal handler is in place.
        while (!File.ReadAllText($"/proc/{process.Id}/maps").Contains("OpenCvSharpExtern"))
        {
            Thread.Sleep(10);
        }

        Process.Start("sh", ["-c", $"kill -INT {process.Id}"]).WaitForExit();
        process.WaitForExit();
        Assert.Equal((130, "earlier"), (process.ExitCode, File.ReadAllText(PathOf(Assert.Single(Files)))));
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public void One_signal_ends_a_job_that_never_looks_up(string signal, int exitCode)
    {
        Process.Start("mkfifo", [PathOf("lines.png")]).WaitForExit();
        using var process = StartInterruptible("--with", "lines.png");

        // Opening the pipe returns once the job is reading it, and the job then waits for bytes that never come.
        using var pipe = new FileStream(PathOf("lines.png"), FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]).WaitForExit();
        Assert.True(process.WaitForExit(TimeSpan.FromMinutes(1)), "the signal was ignored");
        Assert.Equal((exitCode, "lines.png"), (process.ExitCode, Assert.Single(Files)));
    }

    [Fact]
    public void A_write_that_fails_leaves_the_earlier_output_as_it_was()
    {
        File.WriteAllText(PathOf("out.png"), "earlier");
        using (var file = new StagedFile(PathOf("out.png")))
        {
            var failure = Assert.Throws<IOException>(() => file.Write(stream =>
            {
                stream.WriteByte(1);
                throw new IOException("No space left on device");
            }));
            Assert.EndsWith("out.png: cannot be written: No space left on device", failure.Message);
        }

        Assert.Equal("earlier", File.ReadAllText(PathOf(Assert.Single(Files))));
    }

    [Fact]
    public void A_named_pipe_is_not_replaced()
    {
        Tool("mkfifo", "out.png");
        Refuse("synth samples/gravel.png -o out.png", "out.png", "pipe");
    }

    [Theory]
    [InlineData("-f 20", "--size 900", 1, "out.png")]
    [InlineData("-v 1500000", "--size 20000", 2, "memory")]
    public void A_limit_of_the_system_gets_one_line_and_leaves_nothing(string limit, string size, int exitCode, string word)
    {
        string command = $"'{Pictures.Root}/artifacts/dist/bin/nativesynth' synth '{Pictures.SamplePath("gravel.png")}' -o out.png {size}";
        string[] lines = Tool("sh", "-c", $"ulimit {limit}; {command} 2>&1; echo $?").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal((2, $"{exitCode}", 0), (lines.Length, lines[^1], Files.Length));
        Assert.Contains(word, lines[0]);
    }

    [Theory]
    [InlineData("synth")]
    [InlineData("tiles")]
    [InlineData("fill")]
    [InlineData("transfer")]
    [InlineData("paint")]
    [InlineData("flow")]
    [InlineData("pattern")]
    [InlineData("prepare")]
    [InlineData("features")]
    [InlineData("field estimate")]
    [InlineData("studio")]
    public void Help_gives_each_numbers_range_and_default(string command)
    {
        string[] numbers = [.. Run($"{command} --help").Output.Split('\n').Where(line => line.Contains("<N>") || line.Contains("<X>"))];
        Assert.NotEmpty(numbers);
        Assert.All(numbers, line => Assert.Matches(@"(?i)(\d to |at least|any ).*Default", line));
    }

    [Fact]
    public void Help_shows_examples() =>
        Assert.All(["--help", "synth --help"], command => Assert.Contains("  nativesynth synth gravel.png", Run(command).Output));

    /// <summary>A script's background job inherits an ignored SIGINT, which the program rightly leaves so.</summary>
    private Process StartInterruptible(params string[] options)
    {
        string[] command = [Native, "synth", Pictures.SamplePath("gravel.png"), "-o", "out.png", .. options];
        var start = new ProcessStartInfo("env", ["--default-signal=INT", .. command])
        {
            WorkingDirectory = Folder,
            RedirectStandardError = true,
        };
        return Process.Start(start)!;
    }
}
