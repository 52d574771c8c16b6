namespace H2Sync;

/// <summary>The node that an error is about.</summary>
internal readonly record struct NodeSite(string Name, int Index, AgentModel Agent)
{
    public static NodeSite Of(NetworkModel network, int index) => new(network.Nodes[index].Name, index, network.Nodes[index].Agent);

    /// <summary>How messages call it: "node 'b' ('Cart')".</summary>
    public override string ToString() => $"node '{Name}' ('{Agent.Name}')";
}
