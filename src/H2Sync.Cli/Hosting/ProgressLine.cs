using System.Diagnostics;

namespace H2Sync.Cli;

/// <summary>One line on a terminal that appears when work takes long, and is erased when it ends. Pipes and files get nothing.</summary>
internal sealed class ProgressLine : IProgress<double>, IDisposable
{
    private const int BarWidth = 24;

    private readonly Terminal terminal;
    private readonly string activity;
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private readonly Timer? timer;
    private double done = double.NaN;
    private bool isShown;
    private bool isDisposed;

    public ProgressLine(Terminal terminal, string activity, bool isWanted = true)
    {
        (this.terminal, this.activity) = (terminal, activity);
        timer = isWanted && terminal.ErrorIsTerminal ? new Timer(_ => Draw(), null, dueTime: 700, period: 100) : null;
    }

    public void Report(double value) => Volatile.Write(ref done, value);

    public void Dispose()
    {
        lock (gate)
        {
            timer?.Dispose();
            terminal.Error.Write(isShown ? "\r\e[K" : "");
            (isDisposed, isShown) = (true, false);
        }
    }

    internal void Draw()
    {
        double share = Volatile.Read(ref done);
        string bar = double.IsNaN(share)
            ? ""
            : $" [{new string('#', (int)(share * BarWidth)).PadRight(BarWidth, '.')}] {Invariant.Integer((int)(100 * share))}%";
        lock (gate)
        {
            if (!isDisposed)
            {
                terminal.Error.Write($"\r{activity}{bar}  {Invariant.Integer((long)Stopwatch.GetElapsedTime(start).TotalSeconds)} s\e[K");
                isShown = true;
            }
        }
    }
}
