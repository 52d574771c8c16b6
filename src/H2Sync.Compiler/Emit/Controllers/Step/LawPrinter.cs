using H2Sync.Laws;

namespace H2Sync.Compiler.Emit.Controllers.Step;

/// <summary>Prints a <see cref="ControlLaw"/>: its states as locals, and its stages as statements on them.</summary>
internal sealed class LawPrinter
{
    private readonly CodeWriter writer;
    private readonly Dialect dialect;
    private readonly GainTable gains;
    private readonly ControlLaw law;
    private readonly UnrolledVectors unrolled;
    private readonly VectorWriter vectors;
    private readonly Stage[] stages;
    private readonly SignalUse[] uses;
    private readonly Signal[] compensated;
    private readonly Dictionary<Signal, CompensatedSum> sums = [];
    private readonly Dictionary<Signal, LocalVector> locals = [];

    public LawPrinter(CodeWriter writer, Dialect dialect, ControllerPlan plan)
    {
        // Only the step of a node with neighbours has a local 'joining'.
        bool mayJoin = !plan.Links.IsEmpty;
        this.writer = writer;
        this.dialect = dialect;
        gains = plan.Gains;
        compensated = [.. plan.CompensatedStates];
        law = gains.Law;
        unrolled = new UnrolledVectors(writer, dialect, gains.HasOffsets);
        vectors = gains.UsesLoops ? new LoopedVectors(writer, dialect, gains.HasOffsets) : unrolled;
        stages = [.. law.Stages.Where(stage => mayJoin || stage is not Stage.Join)];
        uses = SignalUse.Of(stages, gains);
    }

    public LocalVector Reference => locals[law.Reference];

    public LocalVector Input => locals[law.Input];

    /// <summary>For each input, the value within its limits that is nearest to zero.</summary>
    public IEnumerable<string> RestingInput => gains.Limits.Select(limit => unrolled.Text(limit.Resting));

    /// <summary>One of the law's states, of which the estimate is the first.</summary>
    public LocalVector State(int index) => locals[law.States[index]];

    /// <summary>Copies the reference and the states into locals.</summary>
    public void Load()
    {
        locals[law.Reference] = vectors.Declare(law.Reference.Name, law.Reference.Size, dialect.StoredReference);
        foreach (Signal state in law.States)
        {
            locals[state] = vectors.Declare(state.Name, state.Size, entry => Stored(state, entry));
        }

        foreach (Signal state in compensated)
        {
            sums[state] = new CompensatedSum(writer, dialect, vectors, CompensatedSum.KeptFor(state.Name, state.Size));
        }
    }

    public void PrintStages(Action onceInputIsKnown)
    {
        for (int index = 0; index < stages.Length; index++)
        {
            Explain(stages[index], index + 1 < stages.Length ? stages[index + 1] : null);
            Print(stages[index]);
            if (stages[index] is Stage.Clamp)
            {
                onceInputIsKnown();
            }
        }
    }

    /// <summary>Copies the states back.</summary>
    public void Save()
    {
        foreach (Signal state in law.States)
        {
            for (int entry = 0; entry < state.Size; entry++)
            {
                writer.Line($"{Stored(state, entry)} = {locals[state][entry]};");
            }
        }

        Array.ForEach(compensated, state => sums[state].Save());
    }

    // What joining does is told in one sentence with the stage that it follows.
    private void Explain(Stage stage, Stage? next)
    {
        string? own = stage is Stage.Join ? null : stage.Explanation;
        string? joining = (next as Stage.Join)?.Explanation;
        string? sentence = own is null || joining is null ? own ?? joining : $"{own}; {joining}";
        if (sentence is not null)
        {
            writer.Gap();
            writer.Line(dialect.Comment(sentence));
        }
    }

    private void Print(Stage stage)
    {
        switch (stage)
        {
            case Stage.Sum sum:
                Product[] products = [.. sum.Terms.Select(term => new Product(gains[term.Gain], Local(term.Signal)))];
                locals[sum.Target] = vectors.DeclareSum(uses[sum.Target.Index], products);
                break;
            case Stage.Difference { Gain: { } gain } difference:
                locals[difference.Target] = vectors.DeclareCopy(
                    uses[difference.Target.Index], Entries(difference.Left));
                vectors.Subtract(locals[difference.Target], new Product(gains[gain], Local(difference.Right)));
                break;
            case Stage.Difference difference:
                locals[difference.Target] = vectors.DeclareDifference(
                    uses[difference.Target.Index], Local(difference.Left), Local(difference.Right));
                break;
            case Stage.Clamp clamp:
                Clamp(locals[clamp.Input]);
                break;
            case Stage.Guard guard:
                Guard(guard);
                break;
            case Stage.Increment increment when sums.TryGetValue(increment.State, out CompensatedSum? compensation):
                compensation.Add(locals[increment.State], Local(increment.Change));
                break;
            case Stage.Increment increment:
                vectors.Add(locals[increment.State], Local(increment.Change));
                break;
            case Stage.Push push:
                Push(locals[push.State], Local(push.Value));
                break;
            case Stage.Join join:
                LocalVector value = Local(join.Value);
                using (writer.Block("if (joining)"))
                {
                    vectors.Assign(locals[join.State], value);
                }

                break;
            default:
                throw new NotSupportedException($"The stage {stage} cannot be printed.");
        }
    }

    private void Push(LocalVector queue, LocalVector value)
    {
        for (int entry = queue.Size - 1; entry >= 0; entry--)
        {
            string? younger = entry < value.Size ? value.Entries[entry] : queue[entry - value.Size];
            writer.Line($"{queue[entry]} = {younger ?? dialect.Literal(0)};");
        }
    }

    private void Clamp(LocalVector input)
    {
        for (int entry = 0; entry < input.Size; entry++)
        {
            Limit(input[entry], "<", gains.Limits[entry].Minimum);
            Limit(input[entry], ">", gains.Limits[entry].Maximum);
        }
    }

    private void Limit(string input, string beyond, Coefficient? limit)
    {
        if (limit is { } value)
        {
            using CodeWriter.Scope block = writer.Block($"if ({input} {beyond} {unrolled.Text(value)})");
            writer.Line($"{input} = {unrolled.Text(value)};");
            writer.Line($"met |= {dialect.Flag(ControllerStatus.Limited)};");
        }
    }

    private void Guard(Stage.Guard guard)
    {
        string sum = vectors.Sum(Array.ConvertAll(guard.Signals, Local));
        using CodeWriter.Scope block = writer.Block($"if (!{dialect.IsFinite(sum)})");
        foreach (Signal signal in guard.Signals)
        {
            if (sums.TryGetValue(signal, out CompensatedSum? compensation))
            {
                compensation.Clear();
            }

            if (signal != law.Input)
            {
                vectors.Clear(locals[signal]);
                continue;
            }

            foreach (string statement in Input.Entries.Zip(RestingInput, (input, rest) => $"{input} = {rest};"))
            {
                writer.Line(statement);
            }
        }

        writer.Line($"met |= {dialect.Flag(guard.Fault)};");
    }

    // No stage defines the measurement and the offset. They get locals only where a stage needs them.
    private LocalVector Local(Signal signal)
    {
        if (!locals.TryGetValue(signal, out LocalVector? local))
        {
            local = vectors.DeclareCopy(uses[signal.Index], Entries(signal));
            locals[signal] = local;
        }

        return local;
    }

    private IReadOnlyList<string?> Entries(Signal signal) =>
        locals.TryGetValue(signal, out LocalVector? local) ? local.Entries
        : signal == law.Offset ? [.. gains.NodeOffset.Select(unrolled.Text)]
        : [.. Enumerable.Range(0, signal.Size).Select(dialect.Measurement)];

    private string Stored(Signal state, int entry) =>
        state == law.Estimate ? dialect.StoredEstimate(entry) : dialect.StoredState(state.Name, entry);
}
