using NativeSynth.Execution;

namespace NativeSynth.Kernels;

/// <summary>The filters that a job's options ask for.</summary>
internal static class JobKernels
{
    public static readonly IImageKernels Managed = new ManagedKernels();

    private static readonly IImageKernels OpenCv = new OpenCvKernels();

    private static bool hasSaidFallback;

    extension(Job job)
    {
        /// <summary>Auto is settled here, on first use, so that work which needs no filter never loads OpenCV.</summary>
        public IImageKernels Kernels
        {
            get
            {
                bool fallsBack = job.KernelSet == KernelSet.Auto && !OpenCvRuntime.IsAvailable;
                if (fallsBack && !Interlocked.Exchange(ref hasSaidFallback, true))
                {
                    job.Warn(OpenCvRuntime.Fallback);
                }

                job.UsedKernels = fallsBack || job.KernelSet == KernelSet.Managed ? KernelSet.Managed : KernelSet.OpenCv;
                return job.UsedKernels == KernelSet.Managed ? Managed : OpenCv;
            }
        }

        /// <summary>The kernels that interpolate for a map that was made with <paramref name="made"/>, unless the job names others.</summary>
        public IImageKernels KernelsLike(KernelSet made) => job.KernelSet != KernelSet.Auto || made == KernelSet.Auto ? job.Kernels
            : made == KernelSet.Managed ? Managed
            : OpenCvRuntime.IsAvailable ? OpenCv
            : throw new DllNotFoundException(
                "the source map was made with OpenCV, which cannot be loaded here, so it cannot give the same bytes; "
                + "with `Kernels` set to managed it gives them to within rounding");

        /// <summary>Loads OpenCV on another thread, for work that will need it a little later.</summary>
        public IDisposable? LoadKernelsAside() => job.Count > 1 && job.KernelSet != KernelSet.Managed ? OpenCvRuntime.StartLoading() : null;
    }
}
