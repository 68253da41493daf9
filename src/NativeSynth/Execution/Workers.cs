using System.Runtime.ExceptionServices;

namespace NativeSynth.Execution;

/// <summary>The one parallel loop. Items are handed out in order, and the calling thread works too.</summary>
internal class Workers
{
    public const int MaxThreads = 1024;

    private const int PollMilliseconds = 25;

    public Workers(int threads, CancellationToken cancellation)
    {
        Limits.CheckRange(threads, 0, MaxThreads, "Threads");
        Count = threads == 0 ? Environment.ProcessorCount : threads;
        Cancellation = cancellation;
    }

    public int Count { get; }

    public CancellationToken Cancellation { get; }

    public void For(int count, Action<int> body) => For(count, () => 0, (index, _) => body(index));

    public TResult[] Select<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> make)
    {
        var results = new TResult[items.Count];
        For(items.Count, index => results[index] = make(items[index]));
        return results;
    }

    public (TFirst, TSecond) Both<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        (TFirst First, TSecond Second) results = default;
        For(2, index =>
        {
            if (index == 0)
            {
                results.First = first();
            }
            else
            {
                results.Second = second();
            }
        });
        return results;
    }

    /// <summary>Each worker makes its scratch once, and sees its items in rising order.</summary>
    public void For<TScratch>(int count, Func<TScratch> makeScratch, Action<int, TScratch> body)
    {
        if (Count > 1 && count > 1)
        {
            Share(count, makeScratch, body);
        }
        else if (count > 0)
        {
            var scratch = makeScratch();
            for (int index = 0; index < count; index++)
            {
                Poll();
                body(index, scratch);
            }
        }
    }

    private void Share<TScratch>(int count, Func<TScratch> makeScratch, Action<int, TScratch> body)
    {
        int next = 0;
        ExceptionDispatchInfo? failure = null;

        void Try(Action action)
        {
            try
            {
                action();
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        void Work()
        {
            if (Volatile.Read(ref next) >= count)
            {
                return;
            }

            var scratch = makeScratch();

            // Polling comes before the claim, because others may wait for an item that was claimed.
            for (Poll(); Volatile.Read(ref failure) is null && Interlocked.Increment(ref next) - 1 is var index && index < count; Poll())
            {
                body(index, scratch);
            }
        }

        // Only helpers that have started count, so a busy pool never holds the caller up.
        var working = new CountdownEvent(1);
        void Help()
        {
            if (working.TryAddCount())
            {
                Try(Work);
                working.Signal();
            }
        }

        for (int i = 1; i < Math.Min(Count, count); i++)
        {
            Task.Run(Help, CancellationToken.None);
        }

        Try(Work);
        working.Signal();
        while (!working.Wait(PollMilliseconds, CancellationToken.None))
        {
            // Only this thread may call the progress callback, which is how C and Python cancel.
            Try(Poll);
        }

        failure?.Throw();
    }

    /// <summary>Calls <paramref name="body"/> for each row, in bands large enough to be worth a hand-over.</summary>
    public void ForRows(int width, int height, Action<int> body) => ForRows(width, height, () => 0, (y, _) => body(y));

    public void ForRows<TScratch>(int width, int height, Func<TScratch> makeScratch, Action<int, TScratch> body)
    {
        int band = Math.Max(1, 8192 / Math.Max(1, width));
        For((height + band - 1) / band, makeScratch, (index, scratch) =>
        {
            for (int y = index * band; y < Math.Min(height, (index + 1) * band); y++)
            {
                body(y, scratch);
            }
        });
    }

    /// <summary>Throws if the work was cancelled. Long serial loops call it too.</summary>
    public virtual void Poll() => Cancellation.ThrowIfCancellationRequested();
}
