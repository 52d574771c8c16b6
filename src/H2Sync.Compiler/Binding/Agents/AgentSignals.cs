using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Binding;

/// <summary>The signals that an agent names, in the order of declaration.</summary>
internal sealed class AgentSignals
{
    private readonly List<SignalSyntax>[] declared = [.. Kinds.Select(_ => new List<SignalSyntax>())];
    private readonly Dictionary<string, Symbol>[] symbols = [.. Kinds.Select(_ => new Dictionary<string, Symbol>())];

    /// <param name="context">Where to report.</param>
    /// <param name="block">The agent.</param>
    /// <param name="equations">The scope of the equations, in which signals must differ from all other names; null for matrices.</param>
    public AgentSignals(BindingContext context, AgentBlock block, Scope? equations)
    {
        foreach (SignalSyntax signal in block.Body.OfType<SignalStatement>().SelectMany(statement => statement.Signals))
        {
            List<SignalSyntax> ofKind = declared[(int)signal.Kind];
            var symbol = new Symbol(SymbolKind.Signal, signal.Name) { Signal = (signal.Kind, ofKind.Count) };
            if (ofKind.Count == Limits.MatrixSize)
            {
                context.Session.Stop(
                    signal.Name.Span, $"'{block.Name}' is past the limit of {Invariant.Count(Limits.MatrixSize, signal.Kind.Noun())}");
                return;
            }

            if (!context.Declare(symbols[(int)signal.Kind], symbol))
            {
                HasDuplicates = true;
                continue;
            }

            ofKind.Add(signal);
            if (signal.Kind <= SignalKind.Disturbance)
            {
                equations?.Declare(symbol);
            }
        }
    }

    public static IReadOnlyList<SignalKind> Kinds { get; } =
        [SignalKind.State, SignalKind.Input, SignalKind.Disturbance, SignalKind.Measurement, SignalKind.Output];

    public bool HasDuplicates { get; }

    public IEnumerable<Symbol> Symbols => symbols.SelectMany(table => table.Values);

    public IReadOnlyList<SignalSyntax> this[SignalKind kind] => declared[(int)kind];

    public Symbol? Find(SignalKind kind, string name) => symbols[(int)kind].TryGetValue(name, out Symbol? symbol) ? symbol : null;

    /// <summary>The names given, or numbered ones where they are not as many as the matrices ask for.</summary>
    public SignalNames Names(SignalKind kind, int count) => this[kind].Count == count
        ? new SignalNames([.. this[kind].Select(signal => signal.Name.Text)])
        : SignalNames.Numbered("xudyz".Substring((int)kind, 1), count);
}
