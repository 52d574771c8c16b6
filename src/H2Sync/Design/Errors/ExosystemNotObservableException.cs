namespace H2Sync;

/// <summary>(R, S) is not observable: part of the reference never shows in the outputs.</summary>
public sealed class ExosystemNotObservableException : DesignException
{
    internal ExosystemNotObservableException(string message)
        : base(DesignFault.ExosystemNotObservable, message)
    {
    }
}
