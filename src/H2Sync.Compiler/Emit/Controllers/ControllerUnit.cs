using H2Sync.Compiler.Binding;

namespace H2Sync.Compiler.Emit.Controllers;

/// <summary>How a controller that serves several nodes is told which one it is.</summary>
internal enum NodeChoice
{
    /// <summary>It serves one node.</summary>
    None,

    /// <summary>By the index in a node array.</summary>
    Index,

    /// <summary>By the node's id.</summary>
    Id,
}

/// <summary>The nodes, all of one agent, that share a C# struct or a pair of C files.</summary>
internal sealed record ControllerUnit(
    string Name, BoundAgent Agent, IReadOnlyList<int> Nodes, NodeChoice Choice = NodeChoice.None, int FirstIndex = 0)
{
    /// <summary>
    /// Past this many, code for each would take long to compile, so the nodes of an agent share code and read their gains from a table.
    /// </summary>
    public const int MaxSeparate = 64;

    /// <summary>A unit for each node statement, so that adding a row to a table never changes the API.</summary>
    public static IReadOnlyList<ControllerUnit> PerStatement(BoundNetwork network) => network.NodeGroups.Count > MaxSeparate
        ? PerAgent(network)
        : [.. network.NodeGroups.Select(group => new ControllerUnit(
            group.Name, group.Agent, [.. PositionsOf(group)], group.IsArray ? NodeChoice.Index : NodeChoice.None, group.FirstIndex))];

    /// <summary>A unit for each node, so that a board holds no gains but its own.</summary>
    public static IReadOnlyList<ControllerUnit> PerNode(BoundNetwork network) => network.NodeGroups.Sum(group => group.Count) > MaxSeparate
        ? PerAgent(network)
        : [.. network.NodeGroups.SelectMany(PositionsOf).Select(node => Of(network, node))];

    public static ControllerUnit Of(BoundNetwork network, int node)
    {
        NodeGroup group = network.GroupOf(node);
        return new ControllerUnit(group.NodeNames[node - group.FirstNode], group.Agent, [node]);
    }

    private static ControllerUnit[] PerAgent(BoundNetwork network) =>
    [
        .. network.NodeGroups
            .GroupBy(group => group.Agent)
            .Select(groups => new ControllerUnit(groups.Key.Name, groups.Key, [.. groups.SelectMany(PositionsOf)], NodeChoice.Id)),
    ];

    private static IEnumerable<int> PositionsOf(NodeGroup group) => Enumerable.Range(group.FirstNode, group.Count);
}
