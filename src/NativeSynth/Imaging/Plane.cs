using System.Runtime.CompilerServices;

namespace NativeSynth.Imaging;

/// <summary>A two-dimensional buffer with no gaps between its rows.</summary>
internal sealed class Plane<T> where T : unmanaged
{
    /// <summary>Spare elements at the end, so that a vector load may start at the last pixel.</summary>
    private const int Slack = 64;

    public Plane(int width, int height)
    {
        (Width, Height) = (width, height);
        Data = PinnedMemory.Allocate<T>(width * height + Slack);
    }

    public int Width { get; private set; }

    public int Height { get; private set; }

    public T[] Data { get; }

    public Span<T> Pixels => Data.AsSpan(0, Width * Height);

    /// <summary>The array is pinned, so the address holds for as long as the plane is reachable.</summary>
    public unsafe T* Address => (T*)Unsafe.AsPointer(ref Data[0]);

    public ref T this[int x, int y]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Data[y * Width + x];
    }

    public Span<T> Row(int y) => Data.AsSpan(y * Width, Width);

    public bool Contains(int x, int y) => (uint)x < (uint)Width && (uint)y < (uint)Height;

    public T Clamped(int x, int y) => Data[Math.Clamp(y, 0, Height - 1) * Width + Math.Clamp(x, 0, Width - 1)];

    /// <summary>Reuses the storage at another size, with undefined content. This is how scratch planes avoid allocation.</summary>
    public Plane<T> Reshape(int width, int height)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(width * height, Data.Length - Slack);
        (Width, Height) = (width, height);
        return this;
    }

    public Plane<T> Filled(T value)
    {
        Pixels.Fill(value);
        return this;
    }

    /// <summary>As <see cref="PinnedMemory.Release"/>, for some rows or all.</summary>
    public void Release(int top = 0, int bottom = int.MaxValue)
    {
        bottom = Math.Min(bottom, Height);
        PinnedMemory.Release(top < bottom ? Pixels[(top * Width)..(bottom * Width)] : []);
    }

    public Plane<T> Copy() => Crop(new Box(0, 0, Width, Height));

    public Plane<T> Crop(Box box)
    {
        var part = new Plane<T>(box.Width, box.Height);
        for (int y = 0; y < box.Height; y++)
        {
            Row(box.Y + y).Slice(box.X, box.Width).CopyTo(part.Row(y));
        }

        return part;
    }

    /// <summary>A copy with a margin on every side, in which the edge pixels repeat.</summary>
    public Plane<T> Padded(int margin)
    {
        var padded = new Plane<T>(Width + 2 * margin, Height + 2 * margin);
        for (int y = 0; y < padded.Height; y++)
        {
            Span<T> from = Row(Math.Clamp(y - margin, 0, Height - 1)), to = padded.Row(y);
            to[..margin].Fill(from[0]);
            from.CopyTo(to[margin..]);
            to[^margin..].Fill(from[^1]);
        }

        return padded;
    }

    /// <summary>The part under <paramref name="box"/> of the plane repeated without end.</summary>
    public Plane<T> Repeated(Box box)
    {
        var part = new Plane<T>(box.Width, box.Height);
        for (int y = 0; y < box.Height; y++)
        {
            ReadAround(box.X, Extent.Wrap(box.Y + y, Height), part.Row(y));
        }

        return part;
    }

    /// <summary>Reads along a row from any column, going on at its start when it ends.</summary>
    public void ReadAround(int x, int y, Span<T> values)
    {
        for (x = Extent.Wrap(x, Width); !values.IsEmpty; x = 0)
        {
            int count = Math.Min(values.Length, Width - x);
            Row(y).Slice(x, count).CopyTo(values);
            values = values[count..];
        }
    }

    public Plane<TResult> Select<TResult>(Func<T, TResult> convert) where TResult : unmanaged
    {
        var result = new Plane<TResult>(Width, Height);
        for (int i = 0; i < Width * Height; i++)
        {
            result.Data[i] = convert(Data[i]);
        }

        return result;
    }
}
