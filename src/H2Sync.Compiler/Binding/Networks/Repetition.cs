using H2Sync.Compiler.Diagnostics;
using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Binding;

/// <summary>
/// The rounds of a statement: one for each value of its index, or a single one. Its expressions are evaluated once,
/// onto a tape over the index, and each round only runs that tape.
/// </summary>
internal sealed class Repetition
{
    private const int LargestIndex = 1_000_000_000;

    private readonly string? indexName;
    private Tape? tape;
    private double[] results = [];
    private double index;

    private Repetition(Evaluator evaluator, string? indexName, int first, int count) =>
        (Evaluator, this.indexName, First, Count) = (evaluator, indexName, first, count);

    /// <summary>Evaluates with the index in scope.</summary>
    public Evaluator Evaluator { get; }

    public int First { get; }

    public int Count { get; }

    public Tape Tape => tape ??= Evaluator.Tape.Build();

    /// <summary>" for i = 3" in a loop, for a message about the current round.</summary>
    public string Round => indexName is null ? "" : $" for {indexName} = {Invariant.Exact(index)}";

    /// <summary>Null after an error, such as more than <paramref name="most"/> rounds.</summary>
    public static Repetition? Begin(Evaluator outer, Loop? loop, int most, string noun)
    {
        if (loop is null)
        {
            return new Repetition(outer, null, 0, 1);
        }

        BindingContext context = outer.Context;
        double? start = outer.Constant(loop.Range.First, "the start of a range", ValueRule.Whole);
        double? end = outer.Constant(loop.Range.Last, "the end of a range", ValueRule.Whole);
        if (start is not { } first || end is not { } last)
        {
            return null;
        }

        // 1..n-1 may be empty, but a range that runs backwards is a mistake.
        double count = last - first + 1;
        if (count < 0)
        {
            context.Report(
                DiagnosticCatalog.InvalidValue, loop.Range.Span, $"the range {Invariant.Exact(first)}..{Invariant.Exact(last)} runs backwards");
            return null;
        }

        if (count > most || Math.Abs(first) > LargestIndex)
        {
            string problem = count > most
                ? $"this range makes {Invariant.Exact(count)} {noun}s, past the limit of {Invariant.Count(most, noun)}"
                : $"this range starts past the limit of {Invariant.Integer(LargestIndex)} on an index";
            context.Report(DiagnosticCatalog.LimitExceeded, loop.Range.Span, problem);
            return null;
        }

        var scope = new Scope(context, outer.Scope);
        scope.Declare(new Symbol(SymbolKind.Index, loop.Variable) { Value = OperandMatrix.Scalar(Operand.Parameter(0)) });
        return new Repetition(new Evaluator(context, scope, new TapeBuilder()), loop.Variable.Text, (int)first, (int)count);
    }

    /// <summary>Pays for all rounds. Call it after the last expression is evaluated, and before the first round.</summary>
    public bool Afford(double workPerRound, SourceSpan span)
    {
        results = indexName is null ? [] : new double[Tape.Instructions.Count];
        return Evaluator.Context.Session.Spend(Count * (workPerRound + Work.PerOperation * results.Length), span);
    }

    public void MoveTo(int round)
    {
        Evaluator.Context.Session.Cancellation.ThrowIfCancellationRequested();
        index = First + round;
        tape?.Run([index], results);
    }

    /// <summary>A value in the current round; NaN if it is known only at run time, and null after an error.</summary>
    public double? Read(Operand operand, ValueRule rule, string what, SourceSpan span)
    {
        double value = operand.Read([index], results);
        if (operand.IsUnknown || rule.Allows(value))
        {
            return value;
        }

        Evaluator.Context.Report(rule.Broken(span, what + Round, value));
        return null;
    }
}
