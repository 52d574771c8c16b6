using H2Sync.Compiler.Diagnostics;
using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Binding;

/// <summary>The sizes of an agent's signals. The first matrix that has a size fixes it, and later ones are judged against that.</summary>
internal sealed class AgentSizes(BindingContext context, string agent)
{
    private readonly Dictionary<SignalKind, (int Count, string Evidence, SourceSpan Span)> known = [];
    private readonly HashSet<(SignalKind, int)> contradicted = [];

    /// <summary>The signals of the rows and of the columns, in the order of <see cref="BoundAgent.MatrixNames"/>.</summary>
    public static IReadOnlyList<(SignalKind Rows, SignalKind Columns)> Layout { get; } =
    [
        (SignalKind.State, SignalKind.State),
        (SignalKind.State, SignalKind.Input),
        (SignalKind.State, SignalKind.Disturbance),
        (SignalKind.Measurement, SignalKind.State),
        (SignalKind.Measurement, SignalKind.Disturbance),
        (SignalKind.Output, SignalKind.State),
        (SignalKind.Output, SignalKind.Input),
    ];

    public int? this[SignalKind kind] => known.TryGetValue(kind, out var size) ? size.Count : null;

    public void CheckMatrix(int position, OperandMatrix matrix, Expression written)
    {
        string name = BoundAgent.MatrixNames[position];
        (SignalKind rows, SignalKind columns) = Layout[position];
        if (matrix.Rows == 0 || (matrix.Columns == 0 && columns != SignalKind.Disturbance))
        {
            string lacking = (matrix.Rows == 0 ? rows : columns).Noun();
            context.Report(DiagnosticCatalog.WrongShape, written.Span, $"'{name}' is {matrix.Shape}, but an agent needs at least one {lacking}");
        }
        else if (rows == columns && matrix.Rows != matrix.Columns)
        {
            context.Report(
                DiagnosticCatalog.WrongShape, written.Span, $"'{name}' is {matrix.Shape}, but must be square: a row and a column for each state");
        }
        else if (Fits(rows, matrix.Rows) && Fits(columns, matrix.Columns))
        {
            string evidence = $"'{name}' is {matrix.Shape}, {written.Span.Line}";
            Learn(rows, matrix.Rows, evidence, written.Span);
            Learn(columns, matrix.Columns, evidence, written.Span);
        }
        else
        {
            bool fitsTransposed = Fits(rows, matrix.Columns) && Fits(columns, matrix.Rows);
            (SignalKind kind, int count, string unit) = Fits(rows, matrix.Rows) ? (columns, matrix.Columns, "column") : (rows, matrix.Rows, "row");
            string hint = fitsTransposed ? "; it would fit if transposed"
                : matrix.Entries is [{ IsZero: true }] && name is "E" or "D1" or "D2" ? "; leave it out to make it zero"
                : "";
            Fix? fix = fitsTransposed ? Fixes.Transpose(name, written) : null;
            Contradict(kind, count, written.Span, $"'{name}' has {Invariant.Count(count, unit)}", hint, fix);
        }
    }

    public void CheckNames(SignalKind kind, IReadOnlyList<SignalSyntax> names)
    {
        SourceSpan span = names[0].Name.Span.Through(names[^1].Name.Span);
        if (Fits(kind, names.Count))
        {
            Learn(kind, names.Count, $"its names, {span.Line}", span);
        }
        else
        {
            Contradict(kind, names.Count, span, $"'{kind.Keyword()}' gives {Invariant.Count(names.Count, "name")}", "", null);
        }
    }

    private bool Fits(SignalKind kind, int count) => (this[kind] ?? count) == count;

    private void Learn(SignalKind kind, int count, string evidence, SourceSpan span)
    {
        if (!known.ContainsKey(kind))
        {
            known.Add(kind, (count, evidence, span));
        }
    }

    // If A is the wrong one, every later matrix disagrees with it in the same way; that is one mistake.
    private void Contradict(SignalKind kind, int count, SourceSpan span, string claim, string hint, Fix? fix)
    {
        (int expected, string evidence, SourceSpan source) = known[kind];
        if (fix is not null || contradicted.Add((kind, count)))
        {
            context.Report(DiagnosticCatalog.WrongShape
                .At(span, $"{claim}, but '{agent}' has {Invariant.Count(expected, kind.Noun())} ({evidence}){hint}")
                .WithRelated(source, $"this gives {Invariant.Count(expected, kind.Noun())}")
                .WithFix(fix));
        }
    }
}
