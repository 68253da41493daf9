using BitMiracle.LibTiff.Classic;

namespace NativeSynth.Codecs;

/// <summary>
/// Opens TIFF through LibTiff.NET. OpenCV premultiplies 8-bit alpha, drops the alpha of grey, and writes float colour with loss.
/// </summary>
internal static class TiffFile
{
    static TiffFile() => Tiff.SetErrorHandler(new SilentHandler());

    public static Tiff? Open(Stream stream, string mode) => Tiff.ClientOpen("picture", mode, stream, new BorrowedStream());

    public static int Number(this Tiff tiff, TiffTag tag, int fallback = 0) => tiff.GetField(tag)?[0].ToInt() ?? fallback;

    private sealed class BorrowedStream : TiffStream
    {
        public override void Close(object clientData)
        {
            // The caller owns the stream.
        }
    }

    /// <summary>Failures also come back as return values; the default handler would print them.</summary>
    private sealed class SilentHandler : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
        }
    }
}
