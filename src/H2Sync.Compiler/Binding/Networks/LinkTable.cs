using System.Globalization;
using H2Sync.Compiler.Diagnostics;
using H2Sync.Compiler.Syntax;
using H2Sync.Compiler.Tables;

namespace H2Sync.Compiler.Binding;

/// <summary>Reads <c>links from "links.csv"</c>.</summary>
internal sealed class LinkTable(BindingContext context, NodeDirectory nodes, LinkTableStatement statement)
{
    private const int From = 0, To = 1, Weight = 2, Direction = 3, Directed = 4;

    private static readonly string[] Columns = ["from", "to", "weight", "direction", "directed"];

    private readonly List<NetworkLink> links = [];
    private readonly NodeGroup[] arrays = [.. nodes.Groups.Where(group => group.IsArray).Take(2)];

    /// <summary>Null after an error.</summary>
    public List<NetworkLink>? Read()
    {
        if (Table.Open(context, statement.Table, Columns, column => column <= To) is not { } table)
        {
            return null;
        }

        links.Capacity = table.EstimateRows();
        var numbers = new TableNumbers(table, [Weight], allowShortRows: true);
        return table.ForEachRow(allowShortRows: true, () => ReadRow(table, numbers)) ? links : null;
    }

    private void ReadRow(Table table, TableNumbers numbers)
    {
        if (Node(table, From) is not { } from || Node(table, To) is not { } to || IsDirected(table, from) is not { } isDirected
            || (table[Weight].Text.Length == 0 ? 1 : numbers.Read(table[Weight], Columns[Weight])) is not { } weight)
        {
            return;
        }

        if (!ValueRule.Positive.Allows(weight))
        {
            context.Report(ValueRule.Positive.Broken(table[Weight].Span, "the weight", weight));
        }
        else if (LinkBinder.Problem(nodes, from, to, isDirected) is { } problem)
        {
            context.Report(DiagnosticCatalog.InvalidLink, table.Row, problem);
        }

        links.Add(new NetworkLink(from, to, weight, isDirected));
    }

    private static bool? IsDirected(Table table, int from)
    {
        Cell cell = table[table.Has(Direction) ? Direction : Directed];
        switch (cell.Text.ToUpperInvariant())
        {
            case "":
                return from == NetworkLink.Leader;
            case "--" or "–" or "—" or "<->" or "↔" or "BOTH" or "UNDIRECTED" or "BIDIRECTIONAL" or "TWO-WAY":
            case "FALSE" or "NO" or "0" when !table.Has(Direction):
                return false;
            case "->" or "→" or "DIRECTED" or "FORWARD" or "ONE-WAY":
            case "TRUE" or "YES" or "1" when !table.Has(Direction):
                return true;
            default:
                table.Refuse(cell.Span, $"'{Wording.Shorten(cell.Text)}' is not a direction; write 'directed' (or '->') or 'undirected' (or '--')");
                return null;
        }
    }

    private static int? Index(string text) => int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int index) ? index : null;

    // A cell holds a node's name, "car[2]", or just 2 where the network has one array.
    private int? Node(Table table, int column)
    {
        Cell cell = table[column];
        string text = cell.Text;
        if (nodes.FindOther(text, cell.Span) is { } named)
        {
            return named;
        }

        int bracket = text.EndsWith("]", StringComparison.Ordinal) ? text.IndexOf('[') : -1;
        int? index = bracket < 0 ? null : Index(text.Substring(bracket + 1, text.Length - bracket - 2));
        Symbol? symbol = nodes.Find(index is null ? text : text.Substring(0, bracket));
        if (symbol?.Nodes is { } group && group.IsArray == index is not null)
        {
            int offset = cell.Span.Text.IndexOf(symbol.Name, StringComparison.Ordinal);
            context.Refer(offset < 0 ? cell.Span : cell.Span with { Start = cell.Span.Start + offset, Length = symbol.Name.Length }, symbol);
            return index is null ? group.FirstNode : nodes.PositionOf(group, index.Value, cell.Span);
        }

        if (nodes.IsIncomplete)
        {
            context.Session.Fail();
        }
        else if (arrays is [var only] && Index(text) is { } number)
        {
            return nodes.PositionOf(only, number, cell.Span);
        }
        else if (text.Length == 0)
        {
            table.Refuse(table.Row, $"this row has no value for '{Columns[column]}'{table.UnitsHint}");
        }
        else
        {
            var name = new Name(cell.Span, Wording.Shorten(text));
            IEnumerable<string> known = nodes.Groups.SelectMany(other => other.NodeNames).Prepend(NetworkModel.LeaderName);
            context.Report(text.IndexOf('\uFFFD') >= 0
                ? SyntaxErrors.Undecodable(cell.Span)
                : Spelling.Unknown(
                    DiagnosticCatalog.UnknownName, name, $"there is no node '{name}'", known, $"the first node is '{nodes.NameOf(0)}'"));
        }

        return null;
    }
}
