namespace H2Sync;

/// <summary>Links two nodes of a network, both ways unless <see cref="Directed"/>.</summary>
/// <param name="from">A node such as <c>nameof(Truck)</c> or <c>"Cars[1]"</c>, or <see cref="NetworkModel.LeaderName"/>.</param>
/// <param name="to">The other node; the one that listens, if the link is directed.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class LinkAttribute(string from, string to) : Attribute
{
    /// <summary>The node that is listened to.</summary>
    public string From { get; } = from;

    /// <summary>The node that listens.</summary>
    public string To { get; } = to;

    /// <summary>The link's weight, above 0.</summary>
    public double Weight { get; set; } = 1;

    /// <summary>Whether only <see cref="To"/> listens. A link from the leader always is directed.</summary>
    public bool Directed { get; set; }

    /// <summary>Repeats the link over a range: <c>[Link("Cars[i]", "Cars[i + 1]", For = "i in 1..3")]</c>.</summary>
    public string? For { get; set; }
}
