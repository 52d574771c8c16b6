namespace H2Sync.Graphs;

/// <summary>An eigenvalue of a graph, with a proven upper bound on it for guarantees to rest on.</summary>
internal readonly record struct SpectralValue(double Value, double UpperBound, bool IsEstimate)
{
    public static SpectralValue Exact(double value) => new(value, value, IsEstimate: false);
}
