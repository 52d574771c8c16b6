using System.Diagnostics;
using System.Reflection;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace H2Sync.Benchmarks;

/// <summary>Median times in seconds: from BenchmarkDotNet for short operations, from a stopwatch for those that take seconds.</summary>
internal sealed class Timing
{
    private readonly Summary summary;

    private Timing(Summary summary) => this.summary = summary;

    public static bool IsOptimized => typeof(NetworkModel).Assembly.GetCustomAttribute<DebuggableAttribute>()?.IsJITOptimizerDisabled != true;

    /// <summary>The time of a [Benchmark] method, at the given values of the class's [Params].</summary>
    public double this[string method, params object[] parameters] => Report(method, parameters).ResultStatistics!.Median * 1e-9;

    /// <summary>Runs the [Benchmark] methods of a public class, in this process so that peers and product meet the same conditions.</summary>
    /// <param name="include">Chooses methods by name, to leave out those whose peer is absent.</param>
    public static Timing Of<TBenchmarks>(Func<string, bool>? include = null)
    {
        // The warm-up is long enough for the runtime to recompile hot code at its highest tier.
        Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithEvaluateOverhead(false)
            .WithIterationTime(TimeInterval.FromMilliseconds(60)).WithWarmupCount(10).WithIterationCount(11);
        using var artifacts = new TemporaryFolder();
        var log = new AccumulationLogger();
        ManualConfig config = ManualConfig.CreateEmpty().AddJob(job).AddLogger(log).WithArtifactsPath(artifacts.Root)
            .WithOptions(ConfigOptions.DisableLogFile | ConfigOptions.DisableOptimizationsValidator)
            .AddFilter(new BenchmarkDotNet.Filters.NameFilter(include ?? (_ => true)));
        Summary summary = BenchmarkRunner.Run<TBenchmarks>(config);
        return summary.Reports.Length > 0 && summary.Reports.All(report => report.Success)
            ? new Timing(summary)
            : throw new InvalidOperationException($"{typeof(TBenchmarks).Name} did not run:\n{log.GetLog()}");
    }

    /// <summary>The median of a few runs, each after a full collection.</summary>
    public static double Median(Action action, int runs = 3) => Median(action, runs, GC.Collect);

    /// <summary>For comparing sizes: the median of a few runs that each begin with <see cref="ReturnMemory"/>.</summary>
    public static double MedianFromFreshMemory(Action action, int runs) => Median(action, runs, ReturnMemory);

    /// <summary>Gives free memory back to the system. Else small runs would reuse pages for which large ones must wait.</summary>
    public static void ReturnMemory() => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    private static double Median(Action action, int runs, Action prepare)
    {
        double[] seconds = new double[runs];
        for (int run = 0; run < runs; run++)
        {
            prepare();
            long start = Stopwatch.GetTimestamp();
            action();
            seconds[run] = Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        return seconds.Order().ElementAt(runs / 2);
    }

    private BenchmarkReport Report(string method, object[] parameters) => summary.Reports.Single(report =>
        report.BenchmarkCase.Descriptor.WorkloadMethod.Name == method
        && report.BenchmarkCase.Parameters.Items.Select(item => item.Value).SequenceEqual(parameters));
}
