using H2Sync.Numerics;

namespace H2Sync.Laws;

/// <summary>Writes a <see cref="ControlLaw"/> down stage by stage, and checks that the sizes agree.</summary>
internal sealed class LawBuilder
{
    private const int UsualLength = 9;

    private readonly double? period;
    private readonly List<Signal> signals = new(UsualLength);
    private readonly List<Signal> states = [];
    private readonly List<Stage> stages = new(UsualLength);
    private readonly List<FlatMatrix> gains = new(UsualLength);
    private int pendingSize;
    private Signal? input;
    private Signal? offset;
    private string? explanation;

    /// <param name="model">The plant that the law is designed for.</param>
    /// <param name="referenceSize">The number of entries in v.</param>
    /// <param name="period">The time from one step to the next; null for continuous time.</param>
    public LawBuilder(Plant model, int referenceSize, double? period)
    {
        this.period = period;
        Measurement = NewSignal("y", model.C1.Rows);
        Reference = NewSignal("v", referenceSize);
        Estimate = State("w", model.A.Rows);
    }

    public Signal Measurement { get; }

    public Signal Reference { get; }

    public Signal Estimate { get; }

    public Gain Gain(FlatMatrix matrix)
    {
        gains.Add(matrix);
        return new Gain(gains.Count - 1);
    }

    public Signal State(string name, int size)
    {
        Signal state = NewSignal(name, size);
        states.Add(state);
        return state;
    }

    /// <inheritdoc cref="ControlLaw.Offset"/>
    public Signal Offset(int size) => offset ??= NewSignal("offset", size);

    /// <summary>
    /// The state that remembers the inputs on their way, which a delayed plant has as its last states.
    /// </summary>
    public Signal PendingInputs(string name, int size)
    {
        Check(states.Count == 1, "declares its pending inputs after another state");
        pendingSize = size;
        return State(name, size);
    }

    /// <summary>Sets the <see cref="Stage.Explanation"/> of the next stage.</summary>
    public void Explain(string formula) => explanation = formula;

    /// <inheritdoc cref="Stage.Sum"/>
    public Signal Sum(string name, params Term[] terms)
    {
        Signal target = NewSignal(name, gains[terms[0].Gain.Index].Rows);
        foreach (Term term in terms)
        {
            RequireSize(target, SizeOf(term));
        }

        Add(new Stage.Sum(target, terms) { Explanation = explanation });
        return target;
    }

    /// <inheritdoc cref="Stage.Difference"/>
    public Signal Difference(string name, Signal left, Signal right)
    {
        RequireSize(left, right.Size);
        return Difference(name, left, null, right);
    }

    /// <inheritdoc cref="Stage.Difference"/>
    public Signal Difference(string name, Signal left, Term right)
    {
        RequireSize(left, SizeOf(right));
        return Difference(name, left, right.Gain, right.Signal);
    }

    /// <summary>Makes this signal the plant's input, within the node's limits. A law does so exactly once.</summary>
    public void Apply(Signal demand)
    {
        Check(input is null, "applies a second input");
        input = demand;
        Add(new Stage.Clamp(demand) { Explanation = explanation });
    }

    /// <inheritdoc cref="Stage.Guard"/>
    public void Guard(ControllerStatus fault, params Signal[] guarded) =>
        Add(new Stage.Guard(fault, guarded) { Explanation = explanation });

    /// <inheritdoc cref="Stage.Increment"/>
    public void Increment(Signal state, Signal change)
    {
        RequireState(state, change);
        Add(new Stage.Increment(state, change) { Explanation = explanation });
    }

    /// <inheritdoc cref="Stage.Push"/>
    public void Push(Signal state, Signal value)
    {
        Check(states.Contains(state) && state.Size % value.Size == 0, "pushes onto what is no queue of such values");
        Check(period is not null, "replaces a state in continuous time");
        Add(new Stage.Push(state, value) { Explanation = explanation });
    }

    /// <inheritdoc cref="Stage.Join"/>
    public void Join(Signal state, Signal value)
    {
        RequireState(state, value);
        Add(new Stage.Join(state, value) { Explanation = explanation });
    }

    public ControlLaw Build() => new()
    {
        Period = period,
        Measurement = Measurement,
        Reference = Reference,
        Offset = offset,
        Input = input ?? throw Mistake("applies no input"),
        States = states,
        ModelSize = Estimate.Size + pendingSize,
        Signals = signals,
        Stages = stages,
        Gains = gains,
    };

    private static InvalidOperationException Mistake(string what) => new($"The control law {what}.");

    private static void Check(bool holds, string mistake)
    {
        if (!holds)
        {
            throw Mistake(mistake);
        }
    }

    private static void RequireSize(Signal signal, int size)
    {
        if (signal.Size != size)
        {
            throw Mistake($"needs {Invariant.Count(size, "value")} in '{signal.Name}'");
        }
    }

    private void RequireState(Signal state, Signal value)
    {
        Check(states.Contains(state), "changes a signal that is no state");
        RequireSize(value, state.Size);
    }

    private int SizeOf(Term term)
    {
        FlatMatrix matrix = gains[term.Gain.Index];
        RequireSize(term.Signal, matrix.Columns);
        return matrix.Rows;
    }

    private Signal Difference(string name, Signal left, Gain? gain, Signal right)
    {
        Signal target = NewSignal(name, left.Size);
        Add(new Stage.Difference(target, left, gain, right) { Explanation = explanation });
        return target;
    }

    private Signal NewSignal(string name, int size)
    {
        foreach (Signal known in signals)
        {
            Check(known.Name != name, "has two signals of one name");
        }

        var signal = new Signal(signals.Count, name, size);
        signals.Add(signal);
        return signal;
    }

    private void Add(Stage stage)
    {
        stages.Add(stage);
        explanation = null;
    }
}
