using System.Text;

namespace NativeSynth.Studio;

/// <summary>A picture from the page, with the file's own bytes for the download.</summary>
internal sealed record Upload(string Id, string Name, byte[] File, Raster Picture)
{
    private const int LongestStem = 48;

    public long Bytes => File.Length + Caps.BytesOf(Picture);

    public static Upload Read(byte[] file, string name)
    {
        var picture = Raster.Decode(file, name);
        Caps.CheckSize(picture.Width, picture.Height, name);
        return new(Shelf.IdOf(Encoding.UTF8.GetBytes(Shelf.IdOf(file) + name)), SafeName(name), file, picture);
    }

    /// <summary>A name that unpacks into one file on any system, with an extension that can be written.</summary>
    private static string SafeName(string name)
    {
        name = string.Concat(name.Select(letter => char.IsControl(letter) || "/\\:*?\"<>|".Contains(letter) ? '_' : letter));
        string stem = string.Concat(Path.GetFileNameWithoutExtension(name).EnumerateRunes().Take(LongestStem));
        try
        {
            Raster.FormatFor(name);
            return stem + Path.GetExtension(name);
        }
        catch (InputException)
        {
            return stem + ".tif";
        }
    }
}
