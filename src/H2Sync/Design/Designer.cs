namespace H2Sync;

internal static class Designer
{
    public static DesignOutcome Run(NetworkModel network, DesignCache? cache, CancellationToken cancellationToken) => throw new NotImplementedException();

    public static IReadOnlyList<DesignException> CheckStructure(NetworkModel network, CancellationToken cancellationToken) => throw new NotImplementedException();
}
