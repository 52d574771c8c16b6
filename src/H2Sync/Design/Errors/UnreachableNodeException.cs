namespace H2Sync;

/// <summary>No node reaches every other along the links, so the network cannot agree.</summary>
public sealed class UnreachableNodeException : DesignException
{
    internal UnreachableNodeException(string message, NodeSite site)
        : base(DesignFault.Unreachable, message, site)
    {
    }
}
