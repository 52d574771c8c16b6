namespace H2Sync;

/// <summary>Links a network's nodes in a standard shape, in the order of their declaration.</summary>
/// <param name="topology">The shape.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class GraphAttribute(Topology topology) : Attribute
{
    /// <summary>The shape.</summary>
    public Topology Topology { get; } = topology;

    /// <summary>The node array to link; all nodes unless set.</summary>
    public string? Over { get; set; }

    /// <summary>The weight of each link, above 0.</summary>
    public double Weight { get; set; } = 1;

    /// <summary>The height of a <see cref="Topology.Grid"/>.</summary>
    public int Rows { get; set; }

    /// <summary>The width of a <see cref="Topology.Grid"/>.</summary>
    public int Columns { get; set; }
}
