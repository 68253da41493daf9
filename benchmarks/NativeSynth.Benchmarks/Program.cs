using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Exporters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

// In process, because a project generated for each case would take longer to build than the cases take to run.
var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(4)
    .WithIterationCount(8).WithIterationTime(TimeInterval.FromMilliseconds(200));
var config = ManualConfig.CreateEmpty().AddJob(job).AddColumnProvider(DefaultColumnProviders.Instance)
    .AddLogger(ConsoleLogger.Default).AddExporter(MarkdownExporter.GitHub);
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args.Length > 0 ? args : ["--filter", "*"], config);
return summaries.SelectMany(summary => summary.Reports).All(report => report.Success) ? 0 : 1;
