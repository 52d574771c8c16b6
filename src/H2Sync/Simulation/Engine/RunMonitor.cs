namespace H2Sync.Simulation;

/// <summary>The caller's hold on a run: progress, cancellation and threads.</summary>
internal sealed class RunMonitor(SimulationOptions options, double duration, CancellationToken cancellationToken)
{
    private int reportedPermille = -1;

    public CancellationToken CancellationToken { get; } = cancellationToken;

    public int Threads => options.Threads;

    public void Reached(double time)
    {
        CancellationToken.ThrowIfCancellationRequested();
        if (options.Progress is { } progress && (int)(time / duration * 1000) is var permille && permille > reportedPermille)
        {
            reportedPermille = permille;
            progress.Report(permille / 1000.0);
        }
    }
}
