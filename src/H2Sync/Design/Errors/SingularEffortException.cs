namespace H2Sync;

/// <summary><c>R2 = D2'D2 + effort I</c> is singular: some input costs nothing. Set <see cref="AgentModel.Effort"/>.</summary>
public sealed class SingularEffortException : DesignException
{
    internal SingularEffortException(string message, NodeSite site)
        : base(DesignFault.SingularEffort, message, site)
    {
    }
}
