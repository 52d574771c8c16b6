using System.Diagnostics;

namespace H2Sync.Benchmarks;

/// <summary>One run of the h2sync command as a process of its own, start-up included.</summary>
internal sealed record ToolRun(double Seconds, long PeakBytes, string Output)
{
    public static ToolRun Of(string[] arguments, int? processors = null)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "H2Sync.Cli.dll");
        var start = new ProcessStartInfo("dotnet", [tool, .. arguments]) { RedirectStandardOutput = true };
        if (processors is not null)
        {
            start.Environment["DOTNET_PROCESSOR_COUNT"] = $"{processors}";
        }

        long began = Stopwatch.GetTimestamp(), peak = 0;
        using var process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        while (!process.WaitForExit(50))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        double seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        return process.ExitCode == 0
            ? new(seconds, peak, output.Result)
            : throw new InvalidOperationException($"h2sync ended with {process.ExitCode}.");
    }

    /// <summary>The run with the median time.</summary>
    public static ToolRun Median(string[] arguments, int runs) =>
        Enumerable.Range(0, runs).Select(_ => Of(arguments)).OrderBy(run => run.Seconds).ElementAt(runs / 2);

    // The system keeps this figure only while the process lives.
    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
