namespace H2Sync.Laws;

/// <summary>One statement of a <see cref="ControlLaw"/>.</summary>
/// <remarks>Three places give each kind its meaning: Loop, LawController and the emitters' LawPrinter.</remarks>
internal abstract record Stage
{
    private Stage()
    {
    }

    /// <summary>The comment that generated code has above this stage, if it begins a new thought.</summary>
    public string? Explanation { get; init; }

    /// <summary>Defines <c>Target</c> as the sum of the terms.</summary>
    public sealed record Sum(Signal Target, Term[] Terms) : Stage;

    /// <summary>Defines <c>Target = Left - Gain Right</c>, or <c>Left - Right</c> without a gain.</summary>
    /// <remarks>Large signals that nearly agree lose no digits if they are subtracted before a gain acts.</remarks>
    public sealed record Difference(Signal Target, Signal Left, Gain? Gain, Signal Right) : Stage;

    /// <summary>Brings the input within the node's limits. Later stages see the input that the plant gets.</summary>
    public sealed record Clamp(Signal Input) : Stage;

    /// <summary>
    /// Unless all these signals are finite, reports the fault and sets them to zero: the input, to the nearest value
    /// within its limits.
    /// </summary>
    public sealed record Guard(ControllerStatus Fault, Signal[] Signals) : Stage;

    /// <summary>Adds to a state; in continuous time, to its derivative.</summary>
    public sealed record Increment(Signal State, Signal Change) : Stage;

    /// <summary>
    /// Puts a value at the front of a state of a sampled law, and drops as many entries from its end.
    /// </summary>
    public sealed record Push(Signal State, Signal Value) : Stage;

    /// <summary>Replaces a state in the one step in which a node takes up its neighbours' reference.</summary>
    public sealed record Join(Signal State, Signal Value) : Stage;
}
