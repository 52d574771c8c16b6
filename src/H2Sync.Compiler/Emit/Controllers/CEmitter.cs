using H2Sync.Compiler.Binding;
using H2Sync.Compiler.Emit.Controllers.C;
using H2Sync.Compiler.Emit.Controllers.Step;

namespace H2Sync.Compiler.Emit.Controllers;

/// <summary>A network's controllers in C: two files that all nodes share, and two for each node or, in a large network, each agent.</summary>
internal static class CEmitter
{
    /// <summary>No files where the network has no sample period.</summary>
    public static IReadOnlyList<GeneratedFile> Emit(BoundNetwork bound, NetworkDesign design)
    {
        if (design.Sampled is not { } sampled)
        {
            return [];
        }

        var network = new CNetwork(bound, sampled);
        IReadOnlyList<ControllerUnit> units = ControllerUnit.PerNode(bound);
        string[] stems = StemsOf(units.Select(unit => unit.Name));
        return
        [
            .. SharedFiles(network),
            .. units.SelectMany((unit, i) => new NodeFiles(network, new ControllerPlan(unit, sampled), stems[i]).Write()),
            .. design.Network.HasLeader ? new LeaderFiles(network).Write() : [],
        ];
    }

    /// <summary>The files of one node or of the leader, with its gains written in, however large the network is.</summary>
    public static IReadOnlyList<GeneratedFile> Emit(BoundNetwork bound, SampledDesign design, ControllerInfo node)
    {
        var network = new CNetwork(bound, design);
        if (node.Vertex == design.Agents.Length)
        {
            return [.. SharedFiles(network), .. new LeaderFiles(network).Write()];
        }

        // The nodes before it may have taken its stem, as 'a' takes that of 'A'.
        string stem = StemsOf(design.Network.Nodes.Take(node.Vertex + 1).Select(earlier => earlier.Name))[node.Vertex];
        return [.. SharedFiles(network), .. new NodeFiles(network, new ControllerPlan(ControllerUnit.Of(bound, node.Vertex), design), stem).Write()];
    }

    private static GeneratedFile[] SharedFiles(CNetwork network) => [NetworkHeader.Of(network), WireSource.Of(network)];

    private static string[] StemsOf(IEnumerable<string> names) => CNames.Stems(names, CNetwork.SharedStem, NetworkModel.LeaderName);
}
