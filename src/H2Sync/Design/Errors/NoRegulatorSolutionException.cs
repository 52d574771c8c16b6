namespace H2Sync;

/// <summary>An agent's outputs cannot follow the exosystem, whatever its inputs do.</summary>
public sealed class NoRegulatorSolutionException : DesignException
{
    internal NoRegulatorSolutionException(string message, NodeSite site, double residual)
        : base(DesignFault.NoRegulatorSolution, message, site) => Residual = residual;

    /// <summary>What the best attempt leaves of the regulator equations, relative to the data.</summary>
    public double Residual { get; }
}
