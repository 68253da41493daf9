using System.Text;
using System.Text.RegularExpressions;

namespace NativeSynth.Codecs;

internal static partial class Xmp
{
    /// <summary>Pictures are turned upright when read, so a viewer must not turn them again. Latin-1 leaves every other byte as it is.</summary>
    public static byte[] OfUprightPicture(ReadOnlySpan<byte> packet) => Encoding.Latin1.GetBytes(Orientation().Replace(Encoding.Latin1.GetString(packet), "${1}1"));

    [GeneratedRegex("(tiff:Orientation(?:=[\"']|>))[2-8]")]
    private static partial Regex Orientation();
}
