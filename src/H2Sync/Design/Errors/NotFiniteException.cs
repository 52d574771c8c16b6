namespace H2Sync;

/// <summary>A matrix of an agent or of the exosystem holds NaN or infinity.</summary>
public sealed class NotFiniteException : DesignException
{
    internal NotFiniteException(string message, NodeSite? site = null)
        : base(DesignFault.NotFinite, message, site?.Name, site?.Index ?? -1)
    {
    }
}
