using H2Sync.Compiler.Diagnostics;
using H2Sync.Graphs;

namespace H2Sync.Compiler.Binding;

/// <summary>Warns of links that an earlier one already makes, once per statement.</summary>
internal static class RepeatedLinks
{
    public static void Warn(BindingContext context, NetworkModel model, IReadOnlyList<LinkGroup> groups, NodeDirectory nodes)
    {
        Adjacency adjacency = model.Adjacency;
        bool[] taken = new bool[adjacency.Sources.Length];
        foreach (LinkGroup group in groups)
        {
            NetworkLink? repeated = null;
            foreach (NetworkLink link in group.Enumerate())
            {
                bool isNew = Take(link.From, link.To) & (link.IsDirected || Take(link.To, link.From));
                repeated ??= isNew ? null : link;
            }

            if (repeated is var (from, to, _, _))
            {
                context.Report(
                    DiagnosticCatalog.RepeatedLink,
                    group.Span,
                    $"'{nodes.NameOf(from)}' and '{nodes.NameOf(to)}' are linked more than once, so the weights add up; "
                    + "remove one link unless that is meant");
            }
        }

        bool Take(int from, int to)
        {
            int slot = adjacency.SlotOf(from, to);
            return !taken[slot] && (taken[slot] = true);
        }
    }

    /// <summary>Where the adjacency says that <paramref name="to"/> listens to <paramref name="from"/>; negative if it does not.</summary>
    public static int SlotOf(this Adjacency adjacency, int from, int to) => to == NetworkLink.Leader
        ? -1
        : Array.BinarySearch(
            adjacency.Sources,
            adjacency.Starts[to],
            adjacency.Starts[to + 1] - adjacency.Starts[to],
            from == NetworkLink.Leader ? adjacency.NodeCount : from);
}
