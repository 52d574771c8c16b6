using H2Sync.Compiler.Diagnostics;
using H2Sync.Compiler.Syntax;
using H2Sync.Compiler.Tables;

namespace H2Sync.Compiler.Binding;

/// <summary>Reads <c>node car from "fleet.csv"</c>: a node per row, a parameter per column, and optionally a column of names.</summary>
internal sealed class NodeTable(BindingContext context, NodeDirectory nodes, NodeStatement statement, BoundAgent agent, Operand?[] given)
{
    private readonly int parameterCount = agent.Parameters.Count;
    private readonly List<double> arguments = [];
    private readonly List<string> names = [];
    private readonly List<SourceSpan> rows = [];

    /// <summary>Null after an error.</summary>
    public NodeGroup? Read()
    {
        string[] wanted = [.. agent.ParameterNames.Union(["name"])];
        Table? table = Table.Open(context, statement.Table!, wanted, i => i < parameterCount && given[i] is null && agent.Parameters[i].Default is null);
        int[] inTable = [.. Enumerable.Range(0, parameterCount).Where(i => table?.Has(i) == true)];
        foreach (int i in inTable)
        {
            if (table!.HeaderOf(i) is var header && header.Span.Text == wanted[i])
            {
                context.Refer(header.Span, agent.Symbols[i]);
            }

            if (given[i] is not null)
            {
                context.Report(DiagnosticCatalog.WrongArguments, statement.Agent.Span, $"'{wanted[i]}' is given both here and by a column of the table; remove one");
                return null;
            }
        }

        bool hasNames = wanted.Length > parameterCount && table?.Has(parameterCount) == true;
        if (table is null || TableNumbers.Survey(table, inTable, allowShortRows: false) is not { } numbers
            || !table.ForEachRow(allowShortRows: false, () => ReadRow(table, numbers, hasNames)))
        {
            return null;
        }

        return new NodeGroup
        {
            Name = statement.Name.Text,
            Span = statement.Name.Span,
            Agent = agent,
            FirstNode = nodes.Count,
            NodeNames = hasNames ? names : NodeGroup.IndexedNames(statement.Name.Text, 1, rows.Count),
            Arguments = [.. arguments],
            IsArray = true,
            FirstIndex = 1,
            Rows = rows,
        };
    }

    private void ReadRow(Table table, TableNumbers numbers, bool hasNames)
    {
        SourceSpan span = statement.Table!.Span;
        if (!NodeBinder.HasRoom(context, nodes, rows.Count + 1, span)
            || !context.Session.Spend(Work.PerNode + Work.PerNumber * parameterCount, span)
            || (hasNames && !ReadName(table, table[parameterCount])))
        {
            return;
        }

        rows.Add(table.Row);
        for (int i = 0; i < parameterCount; i++)
        {
            (Cell cell, BoundParameter parameter) = (table[i], agent.Parameters[i]);
            double? value = cell.Text.Length > 0 ? numbers.Read(cell, parameter.Name) : given[i]?.Read([], []) ?? parameter.Default;
            if (value is null)
            {
                if (cell.Text.Length == 0)
                {
                    table.Refuse(table.Row, $"this row has no value for '{parameter.Name}', and '{agent.Name}' has no default for it");
                }

                return;
            }

            arguments.Add(value.Value);
        }
    }

    private bool ReadName(Table table, Cell cell)
    {
        string name = cell.Text;
        if (name.IndexOf('\uFFFD') >= 0)
        {
            context.Report(SyntaxErrors.Undecodable(cell.Span));
            return false;
        }

        string? problem =
            name.Length == 0 ? "this row has no name; give each row one, or remove the column 'name'"
            : name.Any(c => char.IsControl(c) || c is '[' or ']' or '\u2028' or '\u2029') ? "the name of a node cannot hold square brackets, tabs or line ends"
            : name.ToUpperInvariant() is "TOTAL" or "TOTALS" or "SUM" ? $"the row '{name}' looks like a sum, not like a node; remove or rename it"
            : null;
        if (problem is not null)
        {
            table.Refuse(cell.Span, problem);
            return false;
        }

        names.Add(name);
        return nodes.DeclareRow(name, cell.Span, rows.Count);
    }
}
