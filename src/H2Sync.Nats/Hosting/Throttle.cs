namespace H2Sync.Nats;

/// <summary>Lets something happen at most once a second, so that a fault which comes and goes cannot flood the log.</summary>
internal sealed class Throttle(double period)
{
    private ulong? last;

    public bool Allows(ulong now)
    {
        if (last is { } before && TickClock.Distance(before, now) * period < 1)
        {
            return false;
        }

        last = now;
        return true;
    }
}
