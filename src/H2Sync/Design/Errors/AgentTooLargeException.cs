namespace H2Sync;

/// <summary>An agent's regulator equations have more unknowns than the limit that the message states.</summary>
public sealed class AgentTooLargeException : DesignException
{
    internal AgentTooLargeException(string message, NodeSite site)
        : base(DesignFault.TooLarge, message, site)
    {
    }
}
