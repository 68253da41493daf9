namespace NativeSynth.Exports;

/// <summary>One long call: its shared options, and its C callback as progress and cancellation.</summary>
internal sealed unsafe class Work(CJobOptions job) : IProgress<double>, IDisposable
{
    private readonly CancellationTokenSource cancellation = new();

    public CancellationToken Token => cancellation.Token;

    public static Status Run(CJobOptions* job, nint* handle, Func<Work, object> make) => Border.Give(handle, () =>
    {
        using var work = new Work(Sized.Read(job));
        object made = make(work);
        work.Token.ThrowIfCancellationRequested();
        return made;
    });

    public T With<T>(T options) where T : RunOptions => job.AddTo(options);

    public void Report(double value)
    {
        if (job.Progress is not null && !cancellation.IsCancellationRequested && job.Progress(value, job.UserData) != 0)
        {
            cancellation.Cancel();
        }
    }

    public void Dispose() => cancellation.Dispose();
}
