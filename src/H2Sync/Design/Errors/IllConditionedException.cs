namespace H2Sync;

/// <summary>An agent is so close to breaking an assumption that double precision gives no design that can be trusted.</summary>
public sealed class IllConditionedException : DesignException
{
    internal IllConditionedException(string message, NodeSite site)
        : base(DesignFault.IllConditioned, message, site)
    {
    }
}
