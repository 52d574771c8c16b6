namespace H2Sync;

/// <summary><c>R1 = D1 D1' + noise I</c> is singular: some measurement is free of noise. Set <see cref="AgentModel.Noise"/>.</summary>
public sealed class SingularNoiseException : DesignException
{
    internal SingularNoiseException(string message, NodeSite site)
        : base(DesignFault.SingularNoise, message, site)
    {
    }
}
