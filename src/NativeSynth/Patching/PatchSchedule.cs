using System.Runtime.InteropServices;
using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Patching;

/// <summary>
/// Runs boxes in parallel with the same result as one after another. A box starts once every earlier box that it touches
/// is done, and so is every box at least <see cref="Lag"/> places before it. Those are all that it may read.
/// </summary>
internal sealed class PatchSchedule
{
    private const int Waiting = 0, Claimed = 1, Done = 2;

    private readonly List<int> touched = [];
    private readonly int[] firstTouched;
    private readonly int[] states;
    private volatile bool hasFailed;

    public PatchSchedule(Extent extent, Box[] boxes)
    {
        (Boxes, states, firstTouched) = (boxes, new int[boxes.Length], new int[boxes.Length + 1]);
        Lag = Math.Clamp((int)Math.Sqrt(boxes.Length) / 2, 3, 256);
        int cell = Math.Max(2, boxes.Length == 0 ? extent.Width : boxes.Max(box => Math.Min(box.Width, box.Height)) / 10);
        var latest = new Plane<int>((extent.Width + cell - 1) / cell, (extent.Height + cell - 1) / cell).Filled(-1);
        List<int> columns = [], rows = [];
        for (int i = 0; i < boxes.Length; i++)
        {
            // A patch also looks at the pixels just outside it.
            var reach = extent.Clip(boxes[i].Grown(1));
            ListCells(reach.X, reach.Right, extent.Width, cell, columns);
            ListCells(reach.Y, reach.Bottom, extent.Height, cell, rows);
            foreach (int row in rows)
            {
                foreach (int column in columns)
                {
                    if (latest[column, row] is >= 0 and var earlier && earlier != i && touched.IndexOf(earlier, firstTouched[i]) < 0)
                    {
                        touched.Add(earlier);
                    }

                    latest[column, row] = i;
                }
            }

            firstTouched[i + 1] = touched.Count;
        }
    }

    public Box[] Boxes { get; }

    /// <summary>It depends on the boxes alone, never on the thread count.</summary>
    public int Lag { get; }

    /// <summary>An order in which boxes that touch keep their sequence, and those that need not wait for each other come together.</summary>
    public static Box[] InWaves(Extent extent, Box[] boxes)
    {
        var schedule = new PatchSchedule(extent, boxes);
        var waves = new int[boxes.Length];
        for (int i = 0; i < boxes.Length; i++)
        {
            foreach (int earlier in schedule.Touched(i))
            {
                waves[i] = Math.Max(waves[i], waves[earlier] + 1);
            }
        }

        return [.. Enumerable.Range(0, boxes.Length).OrderBy(i => waves[i]).Select(i => boxes[i])];
    }

    /// <summary>The earlier boxes that show under this one.</summary>
    public ReadOnlySpan<int> Touched(int index) => CollectionsMarshal.AsSpan(touched)[firstTouched[index]..firstTouched[index + 1]];

    /// <summary>Each worker hears of every box that falls <see cref="Lag"/> behind, in order, before it places the next.</summary>
    public void Run<TWorker>(Job job, Func<TWorker> makeWorker, Action<TWorker, int> settle, Action<TWorker, int> place) =>
        job.For(Math.Min(job.Count, Boxes.Length), () => new Cursor<TWorker>(makeWorker()), (_, cursor) =>
        {
            try
            {
                for (; TryClaim(cursor.Settled, ref cursor.Index); job.Poll())
                {
                    for (; cursor.Settled <= cursor.Index - Lag; cursor.Settled++)
                    {
                        settle(cursor.Worker, cursor.Settled);
                    }

                    place(cursor.Worker, cursor.Index);
                    Interlocked.Exchange(ref states[cursor.Index], Done);
                    job.Step();
                }
            }
            catch
            {
                hasFailed = true;
                throw;
            }
        });

    private static void ListCells(int from, int to, int size, int cell, List<int> cells)
    {
        cells.Clear();
        while (from < to)
        {
            int at = Extent.Wrap(from, size);
            cells.Add(at / cell);
            from += Math.Min(cell - at % cell, size - at);
        }
    }

    /// <summary>
    /// Waits for the first box after a worker's last that can start. One that it passes over is not lost: whoever finishes the last
    /// box that it waits for has not passed it. All boxes before <paramref name="settled"/> are known to be done.
    /// </summary>
    private bool TryClaim(int settled, ref int index)
    {
        // A patch takes about a millisecond, which is less than a sleep.
        for (var spinner = default(SpinWait); !hasFailed; spinner.SpinOnce(sleep1Threshold: 4000))
        {
            while (settled < states.Length && IsDone(settled))
            {
                settled++;
            }

            bool isAnyLeft = false;
            for (int next = Math.Max(index + 1, settled); next < states.Length && !(isAnyLeft && next >= settled + Lag); next++)
            {
                bool isWaiting = states[next] == Waiting;
                if (isWaiting && next < settled + Lag && AreDone(Touched(next)) && Claim(next))
                {
                    index = next;
                    return true;
                }

                isAnyLeft |= isWaiting;
            }

            if (!isAnyLeft)
            {
                break;
            }
        }

        return false;
    }

    private bool Claim(int index) => Interlocked.CompareExchange(ref states[index], Claimed, Waiting) == Waiting;

    private bool IsDone(int index) => Volatile.Read(ref states[index]) == Done;

    private bool AreDone(ReadOnlySpan<int> indices)
    {
        foreach (int index in indices)
        {
            if (!IsDone(index))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A worker cannot unhear a box, so it never goes back.</summary>
    private sealed class Cursor<TWorker>(TWorker worker)
    {
        public int Settled, Index = -1;

        public TWorker Worker => worker;
    }
}
