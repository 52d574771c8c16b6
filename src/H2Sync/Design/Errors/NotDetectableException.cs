using System.Numerics;

namespace H2Sync;

/// <summary>No measurement shows a mode that is unstable, or slower than the decay that was asked for.</summary>
public sealed class NotDetectableException : DesignException
{
    internal NotDetectableException(string message, NodeSite site, Complex mode, string[] states)
        : base(DesignFault.NotDetectable, message, site) => (Mode, States) = (mode, Array.AsReadOnly(states));

    /// <summary>The mode's eigenvalue.</summary>
    public Complex Mode { get; }

    /// <summary>The names of the states that the mode lives in.</summary>
    public IReadOnlyList<string> States { get; }
}
