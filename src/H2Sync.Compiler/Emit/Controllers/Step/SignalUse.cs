using H2Sync.Laws;

namespace H2Sync.Compiler.Emit.Controllers.Step;

/// <summary>What later stages do with a signal. A variable that nothing reads would be a warning in C.</summary>
internal sealed class SignalUse(Signal signal)
{
    public string Name => signal.Name;

    public int Size => signal.Size;

    /// <summary>For each entry, whether the step's result depends on it.</summary>
    public bool[] IsRead { get; } = new bool[signal.Size];

    /// <summary>If so, even an entry that starts as zero needs a variable.</summary>
    public bool IsOverwritten { get; private set; }

    /// <summary>The use of each of a law's signals by these stages, found from the last one backward.</summary>
    public static SignalUse[] Of(IEnumerable<Stage> stages, GainTable gains)
    {
        SignalUse[] uses = [.. gains.Law.Signals.Select(signal => new SignalUse(signal))];
        foreach (Stage stage in stages.Reverse())
        {
            switch (stage)
            {
                case Stage.Sum sum:
                    Array.ForEach(sum.Terms, term => ReadThrough(term.Gain, term.Signal, sum.Target));
                    break;
                case Stage.Difference difference:
                    ReadThrough(null, difference.Left, difference.Target);
                    ReadThrough(difference.Gain, difference.Right, difference.Target);
                    break;
                case Stage.Clamp clamp:
                    uses[clamp.Input.Index].Overwrite();
                    break;
                case Stage.Guard guard:
                    Array.ForEach(guard.Signals, guarded => uses[guarded.Index].Overwrite());
                    break;
                case Stage.Increment increment:
                    uses[increment.Change.Index].ReadAll();
                    break;
                case Stage.Push push:
                    uses[push.Value.Index].ReadAll();
                    break;
                case Stage.Join join:
                    uses[join.Value.Index].ReadAll();
                    break;
            }
        }

        return uses;

        void ReadThrough(Gain? gain, Signal source, Signal target)
        {
            CoefficientMatrix? matrix = gain is { } known ? gains[known] : null;
            bool[] rows = uses[target.Index].IsRead;
            bool[] columns = uses[source.Index].IsRead;
            for (int row = 0; row < rows.Length; row++)
            {
                for (int column = 0; rows[row] && column < columns.Length; column++)
                {
                    columns[column] = columns[column] || (matrix is null ? row == column : !matrix[row, column].IsZero);
                }
            }
        }
    }

    private void ReadAll() => IsRead.AsSpan().Fill(true);

    private void Overwrite()
    {
        ReadAll();
        IsOverwritten = true;
    }
}
