using System.IO.Hashing;
using Microsoft.AspNetCore.Http;

namespace NativeSynth.Studio;

/// <summary>What the studio holds between requests, up to a size. The page keeps the originals, and sends again what was dropped.</summary>
internal sealed class Shelf(long capacity)
{
    /// <summary>Charged for each entry, so that tiny ones cannot pile up without end.</summary>
    private const long Overhead = 1 << 16;

    private readonly OrderedDictionary<string, (object Value, long Bytes)> oldestFirst = [];
    private readonly Lock turn = new();
    private long held;

    public static string IdOf(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(XxHash128.Hash(content));

    public void Put(string id, object value, long bytes)
    {
        using var scope = turn.EnterScope();
        held += bytes + Overhead - (oldestFirst.Remove(id, out var earlier) ? earlier.Bytes : 0);
        oldestFirst.Add(id, (value, bytes + Overhead));
        while (held > capacity && oldestFirst.Count > 1)
        {
            held -= oldestFirst.GetAt(0).Value.Bytes;
            oldestFirst.RemoveAt(0);
        }
    }

    public T? Find<T>(string? id) where T : class
    {
        using var scope = turn.EnterScope();
        if (id is null || !oldestFirst.Remove(id, out var entry))
        {
            return null;
        }

        oldestFirst.Add(id, entry);
        return entry.Value as T;
    }

    public T Get<T>(string? id) where T : class =>
        Find<T>(id) ?? throw new BadHttpRequestException("the studio does not hold that picture; together they may be too large for it", StatusCodes.Status410Gone);
}
