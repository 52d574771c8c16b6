namespace H2Sync.Nats;

/// <summary>Counts periods since 1970-01-01 UTC, so that machines whose clocks agree also agree on the tick.</summary>
internal sealed class TickClock(TimeProvider time, double period)
{
    // Below this period, the millisecond that a sleep may overshoot is too much.
    private const double SpinBelow = 0.004;

    public ulong Now => (ulong)Math.Max(0, Seconds / period);

    private double Seconds => (time.GetUtcNow() - DateTimeOffset.UnixEpoch).TotalSeconds;

    /// <summary>Waits for a tick other than this one, which is an earlier one if the clock is set back. Null if stopped first.</summary>
    public ulong? WaitPast(ulong tick, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            ulong now = Now;
            if (now != tick)
            {
                return now;
            }

            // Short sleeps, so that a node with a long period still stops promptly.
            double milliseconds = Math.Min(100, 1000 * ((tick + 1) * period - Seconds));
            int sleep = (int)(period < SpinBelow ? milliseconds : Math.Ceiling(milliseconds));
            if (sleep > 0)
            {
                Thread.Sleep(sleep);
            }
            else
            {
                Thread.Yield();
            }
        }

        return null;
    }
}
