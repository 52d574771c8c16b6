using System.Text;
using H2Sync.Cli;

namespace H2Sync.Nats.Tests.Harness;

/// <summary>The h2sync command.</summary>
internal static class Tool
{
    public static string Assembly { get; } = typeof(CommandLine).Assembly.Location;

    /// <summary>Runs it in this process. If there is something to wait for, Ctrl-C comes once the output or the log shows it.</summary>
    public static async Task<ShellResult> RunAsync(string[] arguments, Func<string, bool>? until = null)
    {
        using SharedStream output = new(), error = new();
        using var interruption = new CancellationTokenSource();
        var terminal = new Terminal(output, TextWriter.Synchronized(new StreamWriter(error) { AutoFlush = true }));
        Task<int> running = Task.Run(() => CommandLine.RunAsync(arguments, terminal, interruption.Token));
        try
        {
            await Wait.UntilAsync(() => running.IsCompleted || until?.Invoke($"{error}{output}") == true, error);
        }
        finally
        {
            await interruption.CancelAsync();
        }

        return new ShellResult(await running, output.ToString(), error.ToString());
    }

    // A MemoryStream hands every write of a derived class to the one method below.
    private sealed class SharedStream : MemoryStream
    {
        private readonly Lock gate = new();

        public override void Write(byte[] buffer, int offset, int count)
        {
            lock (gate)
            {
                base.Write(buffer, offset, count);
            }
        }

        public override string ToString()
        {
            lock (gate)
            {
                return Encoding.UTF8.GetString(ToArray());
            }
        }
    }
}
