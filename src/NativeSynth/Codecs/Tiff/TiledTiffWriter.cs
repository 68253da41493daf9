using NativeSynth.Imaging;

namespace NativeSynth.Codecs.Tiff;

/// <summary>Writes a TIFF in tiles, which may come in any order. They are of one size, so the directory's place is known beforehand.</summary>
internal sealed class TiledTiffWriter : IPartWriter
{
    /// <summary>Each part must start on a multiple of this.</summary>
    public const int TileSide = 512;

    private readonly Writing writing;
    private readonly Raster tile;
    private readonly TiffDirectory directory;
    private readonly long[] offsets;
    private readonly int across;
    private readonly bool isBig;
    private long position;

    public TiledTiffWriter(Raster like, int width, int height, Writing writing)
    {
        (this.writing, tile, directory) = (writing, like.Blank(TileSide, TileSide), TiffWriter.Describe(like, width, height));
        across = (width + TileSide - 1) / TileSide;
        offsets = new long[across * ((height + TileSide - 1) / TileSide)];
        isBig = offsets.Length * TileBytes > int.MaxValue;
        position = TiffDirectory.HeaderBytes(isBig);
        writing.Stream.Write(TiffDirectory.Header(position + offsets.Length * TileBytes, isBig));
    }

    public bool NeedsWholeRows => false;

    private long TileBytes => (long)tile.RowBytes * TileSide;

    public void Write(Raster part, int x, int y)
    {
        foreach (var box in new Box(0, 0, part.Width, part.Height).Blocks(TileSide, TileSide))
        {
            writing.Workers.Poll();
            part.CopyTo(box, tile, 0, 0);
            for (int row = 0; row < TileSide; row++)
            {
                tile.Row(row)[(row < box.Height ? box.Width * tile.PixelBytes : 0)..].Clear();
                writing.Stream.Write(TiffWriter.StoredRow(tile, row));
            }

            offsets[(y + box.Y) / TileSide * across + (x + box.X) / TileSide] = position;
            position += TileBytes;
        }
    }

    public void Finish()
    {
        directory[Tag.TileWidth] = directory[Tag.TileHeight] = Entry.Of(FieldType.Long, TileSide);
        directory[Tag.TileOffsets] = Entry.Of(isBig ? FieldType.Long8 : FieldType.Long, offsets);
        directory[Tag.TileByteCounts] = Entry.Of(FieldType.Long, offsets.Select(_ => TileBytes));
        writing.Stream.Write(directory.Encode(position, isBig));
    }
}
