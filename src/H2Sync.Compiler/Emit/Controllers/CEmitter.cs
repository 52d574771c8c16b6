using H2Sync.Compiler.Binding;
using H2Sync.Compiler.Emit.Controllers.C;
using H2Sync.Compiler.Emit.Controllers.Step;

namespace H2Sync.Compiler.Emit.Controllers;

/// <summary>A network's controllers in C: two files that all nodes share, and two for each node or, in a large network, each agent.</summary>
internal static class CEmitter
{
    /// <summary>No files where the network has no sample period.</summary>
    public static IReadOnlyList<GeneratedFile> Emit(BoundNetwork network, NetworkDesign design) => design.Sampled is { } sampled
        ? Emit(network, sampled, ControllerUnit.PerNode(network), withLeader: design.Network.HasLeader)
        : [];

    /// <summary>The files of one node or of the leader, with its gains written in, however large the network is.</summary>
    public static IReadOnlyList<GeneratedFile> Emit(BoundNetwork network, SampledDesign design, ControllerInfo node)
    {
        bool isLeader = node.Vertex == design.Network.Nodes.Count;
        return Emit(network, design, isLeader ? [] : [ControllerUnit.Of(network, node.Vertex)], isLeader);
    }

    private static List<GeneratedFile> Emit(BoundNetwork bound, SampledDesign design, IReadOnlyList<ControllerUnit> units, bool withLeader)
    {
        var network = new CNetwork(bound, design);
        string[] stems = CNames.Stems(units.Select(unit => unit.Name), CNetwork.SharedStem, NetworkModel.LeaderName);
        return
        [
            NetworkHeader.Of(network),
            WireSource.Of(network),
            .. units.SelectMany((unit, i) => new NodeFiles(network, new ControllerPlan(unit, design), stems[i]).Write()),
            .. withLeader ? new LeaderFiles(network).Write() : [],
        ];
    }
}
