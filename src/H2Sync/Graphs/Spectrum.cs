namespace H2Sync.Graphs;

internal static class Spectrum
{
    public static SpectralValue LambdaMax(Adjacency graph, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    public static SpectralValue Connectivity(Adjacency graph, CancellationToken cancellationToken = default) => throw new NotImplementedException();
}
