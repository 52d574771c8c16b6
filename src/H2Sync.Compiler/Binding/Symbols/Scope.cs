using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Binding;

/// <summary>The names that an expression can use. An inner declaration hides an outer one, and any declaration hides an imported constant.</summary>
internal sealed class Scope(BindingContext context, Scope? outer)
{
    private readonly Dictionary<string, Symbol> declared = [];
    private readonly Dictionary<string, Symbol> imported = [];
    private readonly Dictionary<string, Symbol> fallbacks = [];
    private readonly Dictionary<Symbol, Symbol> rivals = [];

    public IEnumerable<Symbol> Declared => declared.Values;

    public IEnumerable<string> VisibleNames => declared.Keys.Concat(outer?.VisibleNames ?? []).Concat(imported.Keys).Concat(fallbacks.Keys);

    /// <summary>All that the statements in reach declare, to tell a use before the declaration from a misspelling.</summary>
    public IEnumerable<Name> Upcoming { get => field.Concat(outer?.Upcoming ?? []); private init; } = [];

    /// <summary>A scope for a list of statements.</summary>
    public static Scope For(BindingContext context, IReadOnlyList<Statement> statements, Scope? outer) => new(context, outer)
    {
        Upcoming = statements.Select(statement => (statement as LetStatement)?.Name ?? (statement as Assignment)?.Name).OfType<Name>(),
    };

    /// <summary>Adds a symbol, or reports that this scope has one of that name.</summary>
    public bool Declare(Symbol symbol) => context.Declare(declared, symbol);

    /// <summary>Adds a symbol unless this scope has one of that name, as <c>E</c> in an agent with a parameter <c>E</c>.</summary>
    public void Offer(Symbol symbol)
    {
        if (!declared.ContainsKey(symbol.Name))
        {
            // After "A = -1 / A" with a constant A outside, a later A could mean either.
            if (outer?.FindDeclared(symbol.Name) is { Value: { } hidden } constant && hidden != symbol.Value)
            {
                rivals[symbol] = constant;
            }

            declared.Add(symbol.Name, symbol);
        }
    }

    /// <summary>Adds a symbol that hides nothing, so that the setting <c>sigma</c> cannot take the place of a user's constant <c>sigma</c>.</summary>
    public void OfferAsFallback(Symbol symbol) => fallbacks[symbol.Name] = symbol;

    public void Import(Symbol symbol)
    {
        if (imported.TryGetValue(symbol.Name, out Symbol? first))
        {
            rivals[first] = symbol;
        }
        else
        {
            imported.Add(symbol.Name, symbol);
        }
    }

    public Symbol? Find(string name) => FindDeclared(name) ?? FindFallback(name);

    /// <summary>A constant that could be meant as well: one from another import, or one that a matrix hides.</summary>
    public Symbol? RivalOf(Symbol symbol) => rivals.TryGetValue(symbol, out Symbol? rival) ? rival : outer?.RivalOf(symbol);

    private Symbol? FindDeclared(string name) =>
        declared.TryGetValue(name, out Symbol? symbol) || imported.TryGetValue(name, out symbol) ? symbol : outer?.FindDeclared(name);

    private Symbol? FindFallback(string name) => fallbacks.TryGetValue(name, out Symbol? symbol) ? symbol : outer?.FindFallback(name);
}
