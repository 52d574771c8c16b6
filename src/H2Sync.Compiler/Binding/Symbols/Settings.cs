using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Binding;

/// <summary>The assignments of one block, each of which may come once.</summary>
internal sealed class Settings(BindingContext context)
{
    private readonly Dictionary<string, Symbol> symbols = [];
    private readonly Dictionary<string, Expression> expressions = [];

    public IEnumerable<Symbol> Symbols => symbols.Values;

    /// <summary>Null if this name was set before.</summary>
    public Symbol? Add(Name name, Expression value)
    {
        var symbol = new Symbol(SymbolKind.Setting, name);
        if (!context.Declare(symbols, symbol))
        {
            return null;
        }

        expressions.Add(name.Text, value);
        return symbol;
    }

    public bool Has(string name) => symbols.ContainsKey(name);

    public Symbol SymbolOf(string name) => symbols[name];

    public Expression ExpressionOf(string name) => expressions[name];

    /// <summary>Null if it is not set or has an error.</summary>
    public OperandMatrix? Matrix(string name) => symbols.TryGetValue(name, out Symbol? symbol) ? symbol.Value as OperandMatrix : null;

    public Operand? Scalar(string name) => Matrix(name)?.Entries[0];

    public double? Constant(string name) => Scalar(name) is { IsConstant: true } operand ? operand.Value : null;

    public Dictionary<string, SourceSpan> Spans() => expressions.ToDictionary(pair => pair.Key, pair => pair.Value.Span);
}
