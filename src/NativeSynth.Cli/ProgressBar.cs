using System.Diagnostics;

namespace NativeSynth.Cli;

/// <summary>One line on a terminal, shown only once the work has taken long enough to wonder about.</summary>
internal sealed class ProgressBar(bool wanted) : IProgress<double>
{
    private const int Cells = 25;

    private readonly long start = Stopwatch.GetTimestamp();
    private int shown = -1;

    public void Report(double value)
    {
        int percent = (int)(100 * value), filled = percent * Cells / 100;
        if (wanted && percent != shown && Stopwatch.GetElapsedTime(start).TotalSeconds > 0.3 && !Console.IsErrorRedirected)
        {
            Terminal.Write($"\r[{new string('#', filled)}{new string('-', Cells - filled)}] {shown = percent,3}%");
        }
    }

    public void Clear()
    {
        if (shown >= 0)
        {
            Terminal.Write($"\r{new string(' ', Cells + 7)}\r");
            shown = -1;
        }
    }
}
