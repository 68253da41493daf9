using NativeSynth.Execution;

namespace NativeSynth.Kernels;

/// <summary>The filters that a job's options ask for.</summary>
internal static class JobKernels
{
    private static readonly IImageKernels Managed = new ManagedKernels(), OpenCv = new OpenCvKernels();

    extension(Job job)
    {
        public IImageKernels Kernels => job.KernelSet == KernelSet.Managed ? Managed : OpenCv;

        /// <summary>Loads OpenCV on another thread, for work that will need it a little later.</summary>
        public IDisposable? LoadKernelsAside() => job.Count > 1 && job.KernelSet == KernelSet.OpenCv ? OpenCvRuntime.StartLoading() : null;
    }
}
