using H2Sync.Compiler.Binding;

namespace H2Sync.Compiler.Emit;

/// <summary>The statements that add a network's links: a line for a link or a graph, a loop or a table for many.</summary>
internal static class LinkStatements
{
    public static void Add(Statements statements, BoundNetwork network)
    {
        string[] names = [.. network.NodeGroups.SelectMany(group => group.NodeNames)];
        foreach (List<LinkGroup> run in Statements.Runs(network.LinkGroups, (first, next) => first is ExplicitLinks && next is ExplicitLinks))
        {
            if (run[0] is TopologyGroup graph)
            {
                statements.Add(Graph(graph, names.Length));
                continue;
            }

            // A long regular statement becomes a loop, and what stands between two of them shares a table.
            foreach (List<ExplicitLinks> part in Statements.Runs(run.Cast<ExplicitLinks>(), (first, next) => !IsRegular(first.Links) && !IsRegular(next.Links)))
            {
                AddLinks(statements, [.. part.SelectMany(group => group.Links)], names);
            }
        }
    }

    private static string Graph(TopologyGroup graph, int nodeCount) =>
        $"builder.AddGraph({RuntimeNames.Root}.Topology.{graph.Topology}{Weight(graph.Weight)}"
        + (graph.Count == nodeCount ? "" : $", over: {RuntimeNames.Helpers}.NodeNames(builder, {Invariant.Integer(graph.FirstNode)}, {Invariant.Integer(graph.Count)})")
        + (graph.Topology == Topology.Grid ? $", columns: {Invariant.Integer(graph.Columns)}" : "")
        + ");";

    private static string Weight(double weight) => weight == 1 ? "" : $", weight: {CSharpText.Number(weight)}";

    private static bool IsRegular(IReadOnlyList<NetworkLink> links) => links.Count >= Statements.TableFrom && Enumerable.Range(1, links.Count - 1).All(
        k => links[k] == links[0] with { From = links[k - 1].From + links[1].From - links[0].From, To = links[k - 1].To + links[1].To - links[0].To });

    private static void AddLinks(Statements statements, NetworkLink[] links, string[] names)
    {
        string loop = $"for (int k = 0; k < {Invariant.Integer(links.Length)}; k++)";
        if (IsRegular(links))
        {
            NetworkLink first = links[0], second = links[1];
            statements.AddBlock(loop, writer => writer.Line(
                AddLink(Progression(first.From, second.From), Progression(first.To, second.To), CSharpText.Number(first.Weight), Boolean(
                    first.IsDirected))));
        }
        else if (links.Length >= Statements.TableFrom)
        {
            statements.AddBlock("// Links between positions in the list of nodes; -1 is the leader.", writer =>
            {
                string call = AddLink(
                    Column(writer, "int", "sources", links, link => Invariant.Integer(link.From)),
                    Column(writer, "int", "targets", links, link => Invariant.Integer(link.To)),
                    Column(writer, "double", "weights", links, link => CSharpText.Number(link.Weight)),
                    Column(writer, "bool", "directed", links, link => Boolean(link.IsDirected)));
                using (writer.Block(loop))
                {
                    writer.Line(call);
                }
            });
        }
        else
        {
            foreach (NetworkLink link in links)
            {
                string from = CSharpText.Quoted(link.From == NetworkLink.Leader ? NetworkModel.LeaderName : names[link.From]);
                statements.Add(
                    $"builder.Add{(link.IsDirected ? "Directed" : "")}Link({from}, {CSharpText.Quoted(names[link.To])}{Weight(link.Weight)});");
            }
        }
    }

    /// <summary>Writes a table unless all its entries are equal, and returns the expression for entry k.</summary>
    private static string Column(CodeWriter writer, string type, string name, NetworkLink[] links, Func<NetworkLink, string> entry)
    {
        string first = entry(links[0]);
        if (Array.TrueForAll(links, link => entry(link) == first))
        {
            return first;
        }

        Statements.WriteTable(writer, type, name, links.Select(entry));
        return name + "[k]";
    }

    private static string Progression(int first, int second) => Invariant.Integer(first) + (second - first) switch
    {
        0 => "",
        1 => " + k",
        var step => $" {(step < 0 ? '-' : '+')} {Invariant.Integer(Math.Abs(step))} * k",
    };

    private static string Boolean(bool value) => value ? "true" : "false";

    private static string AddLink(string from, string to, string weight, string directed) =>
        $"{RuntimeNames.Helpers}.AddLink(builder, from: {from}, to: {to}, weight: {weight}, directed: {directed});";
}
