namespace H2Sync.Simulation;

/// <summary>
/// Crosses a span of time in steps that are its half, its quarter and so on. The step adapts, yet takes so few different
/// lengths that their transitions can be cached, and it ends on the span exactly.
/// </summary>
internal struct DyadicSteps
{
    private const int Depth = 60;

    private readonly double length;
    private int level;
    private long position;

    public DyadicSteps(double length, double preferredStep)
    {
        this.length = length;
        (Step, Preferred) = (length, preferredStep);
        while (Step > preferredStep && CanHalve)
        {
            Halve();
        }
    }

    public double Step { get; private set; }

    /// <summary>The step with which to begin the next span.</summary>
    public double Preferred { get; private set; }

    public readonly bool IsDone => position == 1L << Depth;

    public readonly bool CanHalve => level < Depth;

    public readonly double Elapsed => length * ((double)position / (1L << Depth));

    public void Halve() => (level, Step) = (level + 1, Step / 2);

    public void Take(bool mayDouble)
    {
        position += 1L << (Depth - level);
        Preferred = mayDouble ? 2 * Step : Step;
        if (mayDouble && level > 0 && position % (2L << (Depth - level)) == 0)
        {
            (level, Step) = (level - 1, 2 * Step);
        }
    }
}
