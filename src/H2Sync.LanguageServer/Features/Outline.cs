using H2Sync.Compiler;
using H2Sync.Compiler.Syntax;
using H2Sync.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace H2Sync.LanguageServer.Features;

/// <summary>The declarations of a file, as a tree.</summary>
internal static class Outline
{
    public static IEnumerable<DocumentSymbol> Of(IEnumerable<Statement> statements) => statements.SelectMany(statement => statement switch
    {
        Block block => [Entry(block.Name, block.Span, KindOf(block)) with { Children = new(Of(block.Body)) }],
        LetStatement let => [Entry(let.Name, let.Span, SymbolKind.Constant)],
        Assignment assignment => [Entry(assignment.Name, assignment.Span, SymbolKind.Property)],
        Listing listing => listing.Nodes.Select(node => Entry(node.Name, node.Span, KindOf(node), node.Agent.Target.Text)),
        SignalStatement list => list.Signals.Select(signal => Entry(signal.Name, signal.Name.Span, SymbolKind.Field, signal.Kind.Noun())),
        _ => [],
    });

    private static SymbolKind KindOf(NodeStatement node) => node is { Loop: null, Table: null } ? SymbolKind.Object : SymbolKind.Array;

    private static SymbolKind KindOf(Block block) => block switch
    {
        AgentBlock => SymbolKind.Class,
        NetworkBlock => SymbolKind.Module,
        _ => SymbolKind.Event,
    };

    private static DocumentSymbol Entry(Name name, SourceSpan whole, SymbolKind kind, string? detail = null) =>
        new() { Name = name.Text, Kind = kind, Detail = detail, Range = whole.ToRange(), SelectionRange = name.Span.ToRange() };
}
