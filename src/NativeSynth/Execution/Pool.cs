using System.Collections.Concurrent;

namespace NativeSynth.Execution;

/// <summary>Scratch objects that cost more to make than to keep. It holds as many as were ever in use at once.</summary>
internal sealed class Pool<T>(Func<T> make)
{
    private readonly ConcurrentStack<T> idle = [];

    /// <summary>Gives <paramref name="work"/> a way to take objects, from any thread. They come back unless it throws.</summary>
    public void Lend(Action<Func<T>> work)
    {
        ConcurrentStack<T> lent = [];
        work(() =>
        {
            var item = idle.TryPop(out var kept) ? kept : make();
            lent.Push(item);
            return item;
        });
        foreach (var item in lent)
        {
            idle.Push(item);
        }
    }
}
