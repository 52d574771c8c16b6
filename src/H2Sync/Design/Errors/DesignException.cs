namespace H2Sync;

/// <summary>A network breaks an assumption of the method. Each assumption has its own subclass.</summary>
public abstract class DesignException : H2SyncException
{
    private protected DesignException(DesignFault fault, string message, string? node = null, int nodeIndex = -1)
        : base(message) => (Fault, Node, NodeIndex) = (fault, node, nodeIndex);

    private protected DesignException(DesignFault fault, string message, NodeSite site)
        : this(fault, message, site.Name, site.Index)
    {
    }

    /// <summary>The first node that has the fault, or null if it lies in the network as a whole.</summary>
    public string? Node { get; }

    internal int NodeIndex { get; }

    internal DesignFault Fault { get; }
}
