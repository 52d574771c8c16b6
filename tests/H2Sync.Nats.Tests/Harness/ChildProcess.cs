using System.Collections.Concurrent;
using System.Diagnostics;

namespace H2Sync.Nats.Tests.Harness;

/// <summary>A program that runs beside the test, and is killed on disposal.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> errors = [];

    public ChildProcess(string program, IEnumerable<string> arguments, Action<string>? onOutput = null)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (string name in start.Environment.Keys.Where(name => name.StartsWith("NATS_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        // A dozen .NET processes that spin while they wait would starve the other tests.
        start.Environment["DOTNET_ThreadPool_UnfairSemaphoreSpinLimit"] = "0";
        process = Process.Start(start)!;
        Read(process.StandardOutput, onOutput ?? (_ => { }));
        Read(process.StandardError, errors.Enqueue);
    }

    public bool HasExited => process.HasExited;

    /// <summary>What it has written to standard error.</summary>
    public string Log => string.Join('\n', errors);

    public override string ToString() => Log;

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    // On a thread of its own, because reading a pipe may hold one of the pool's for good.
    private static void Read(StreamReader pipe, Action<string> take) => new Thread(() =>
    {
        using (pipe)
        {
            while (pipe.ReadLine() is { } line)
            {
                take(line);
            }
        }
    })
    { IsBackground = true }.Start();
}
