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
    private readonly List<int> touched = [];
    private readonly int[] firstTouched;
    private readonly bool[] done;

    public PatchSchedule(Extent extent, Box[] boxes)
    {
        (Boxes, done, firstTouched) = (boxes, new bool[boxes.Length], new int[boxes.Length + 1]);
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
    public void Run<TWorker>(Job job, Func<TWorker> makeWorker, Action<TWorker, int> settle, Action<TWorker, int> place)
    {
        job.For(Boxes.Length, () => new Cursor<TWorker>(makeWorker()), (index, cursor) =>
        {
            try
            {
                for (; cursor.Settled <= index - Lag; cursor.Settled++)
                {
                    WaitFor(cursor.Settled);
                    settle(cursor.Worker, cursor.Settled);
                }

                foreach (int earlier in Touched(index))
                {
                    WaitFor(earlier);
                }

                job.Cancellation.ThrowIfCancellationRequested();
                place(cursor.Worker, index);
                job.Step();
            }
            finally
            {
                Volatile.Write(ref done[index], true);
            }
        });
    }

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

    private void WaitFor(int index)
    {
        // A patch takes about a millisecond, which is less than a sleep.
        var spinner = default(SpinWait);
        while (!Volatile.Read(ref done[index]))
        {
            spinner.SpinOnce(sleep1Threshold: 4000);
        }
    }

    private sealed class Cursor<TWorker>(TWorker worker)
    {
        public TWorker Worker => worker;

        public int Settled { get; set; }
    }
}
