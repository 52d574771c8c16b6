using H2Sync.Compiler;

namespace H2Sync.LanguageServer.Documents;

/// <summary>The open files. A change starts the checks that it affects, and cancels those that it makes stale.</summary>
/// <param name="check">Does the slow part of a check, and returns how to show its result. That runs only if no newer check has begun.</param>
/// <param name="reportFault">Hears of a check that failed by a fault of the server.</param>
internal sealed class Workspace(Func<Analysis, CancellationToken, Action> check, Action<Exception> reportFault)
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, Run> runs = new(Snapshot.Paths);
    private Snapshot snapshot = Snapshot.Empty;

    public void Update(SourceFile buffer)
    {
        lock (gate)
        {
            snapshot = snapshot.With(buffer);
            if (!Snapshot.IsTable(buffer.Path))
            {
                Start(buffer.Path);
            }

            RestartUsersOf(buffer.Path);
        }
    }

    public void Close(string path)
    {
        lock (gate)
        {
            snapshot = new Snapshot(snapshot.Buffers.Remove(path));
            if (runs.Remove(path, out Run? run))
            {
                run.Staleness.Cancel();
            }

            RestartUsersOf(path);
        }
    }

    /// <summary>Checks again the models whose imports or tables another program has changed.</summary>
    public void LookForChangesOnDisk()
    {
        lock (gate)
        {
            Restart((_, analysis) => analysis?.Dependencies.Any(file => FileStamp.Of(file.Key) != file.Value) == true);
        }
    }

    /// <summary>The analysis of an open model as it is now; null for any other file.</summary>
    public async Task<Analysis?> AnalysisOf(string path, CancellationToken cancellation)
    {
        while (true)
        {
            Run? run;
            lock (gate)
            {
                run = runs.GetValueOrDefault(path);
            }

            try
            {
                return run is null ? null : await run.Binding.WaitAsync(cancellation);
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                // A newer run has taken its place.
            }
        }
    }

    // A run that is still binding may yet read the file.
    private void RestartUsersOf(string changed) =>
        Restart((path, analysis) => !Snapshot.Paths.Equals(path, changed) && analysis?.Dependencies.ContainsKey(changed) != false);

    private void Restart(Func<string, Analysis?, bool> isStale) =>
        runs.Where(pair => isStale(pair.Key, pair.Value.Binding.IsCompletedSuccessfully ? pair.Value.Binding.Result : null))
            .Select(pair => pair.Key).ToList().ForEach(Start);

    private void Start(string path)
    {
        runs.GetValueOrDefault(path)?.Staleness.Cancel();
        (Snapshot files, CancellationTokenSource staleness) = (snapshot, new CancellationTokenSource());
        Run run = runs[path] = new Run(Task.Run(() => files.Analyze(files.Buffers[path], staleness.Token), staleness.Token), staleness);
        _ = Task.Run(() => FinishAsync(run));
    }

    private async Task FinishAsync(Run run)
    {
        try
        {
            Action show = check(await run.Binding, run.Staleness.Token);
            lock (gate)
            {
                run.Staleness.Token.ThrowIfCancellationRequested();
                show();
            }
        }
        catch (OperationCanceledException)
        {
            // A newer run shows its own result.
        }
        catch (Exception fault)
        {
            reportFault(fault);
        }
    }

    private sealed record Run(Task<Analysis> Binding, CancellationTokenSource Staleness);
}
