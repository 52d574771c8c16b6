namespace H2Sync;

/// <summary>A model or an equation that H2Sync cannot work with. The message says why, and what to change.</summary>
public class H2SyncException : Exception
{
    internal H2SyncException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
