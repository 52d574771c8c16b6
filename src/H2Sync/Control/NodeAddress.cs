namespace H2Sync;

/// <summary>A node, or the leader, as packets and subjects name it.</summary>
/// <param name="Name">Its name in the model.</param>
/// <param name="Id">Its number in packets: nodes count from 1 in the order of declaration, and the leader comes last.</param>
public readonly record struct NodeAddress(string Name, uint Id)
{
    internal static NodeAddress Of(NetworkModel network, int vertex) =>
        new(vertex == network.Nodes.Count ? NetworkModel.LeaderName : network.Nodes[vertex].Name, (uint)vertex + 1);
}
