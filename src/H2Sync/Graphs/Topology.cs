namespace H2Sync;

/// <summary>An undirected graph over nodes in their order.</summary>
public enum Topology
{
    /// <summary>Each node to the next, and the last to the first.</summary>
    Cycle,

    /// <summary>Each node to the next.</summary>
    Path,

    /// <summary>The first node to every other.</summary>
    Star,

    /// <summary>Every node to every other.</summary>
    Complete,

    /// <summary>Nodes fill a rectangle row by row; each is linked to those beside, above and below it.</summary>
    Grid,
}
