using System.Runtime.InteropServices;

namespace H2Sync.Cli;

/// <summary>Turns the first Ctrl-C or SIGTERM into a cancellation, so that commands can clean up. A second one ends the process.</summary>
internal sealed class Interruption : IDisposable
{
    // For a command that is stuck, say on a pipe that nobody reads.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() => registrations =
        [PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt)];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private void Interrupt(PosixSignalContext context)
    {
        context.Cancel = !source.IsCancellationRequested;
        _ = Task.Delay(Grace).ContinueWith(_ => Environment.Exit(ExitCode.Interrupted), TaskScheduler.Default);
        _ = source.CancelAsync();
    }
}
