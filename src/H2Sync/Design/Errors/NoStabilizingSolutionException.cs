namespace H2Sync;

/// <summary>Epsilon or sigma is set to 0, and a mode on the stability boundary then has no weight in its Riccati equation.</summary>
public sealed class NoStabilizingSolutionException : DesignException
{
    internal NoStabilizingSolutionException(string message, NodeSite site)
        : base(DesignFault.NoStabilizingSolution, message, site)
    {
    }
}
