namespace H2Sync;

/// <summary>A link of the communication graph, between positions in <see cref="NetworkModel.Nodes"/>.</summary>
/// <param name="From">The node that is listened to, or <see cref="Leader"/>.</param>
/// <param name="To">The node that listens.</param>
/// <param name="Weight">The weight, above 0. The weights of repeated links add up.</param>
/// <param name="IsDirected">False where the two nodes listen to each other.</param>
public readonly record struct NetworkLink(int From, int To, double Weight, bool IsDirected)
{
    /// <summary>Stands for the leader, which is not one of the nodes.</summary>
    public const int Leader = -1;
}
