namespace H2Sync;

/// <summary>
/// The settings that hold for one node: its agent's, and else its network's. Equal where they give equal gains.
/// </summary>
internal readonly struct NodeSettings(Tuning agent, Tuning network) : IEquatable<NodeSettings>
{
    private static readonly Setting[] OfGains = [.. Setting.All.Where(setting => setting.ShapesGains)];

    private readonly Tuning agent = agent;
    private readonly Tuning network = network;

    public Weighting Effort => Weighting.Of(this[Setting.Effort])!.Value;

    public Weighting Noise => Weighting.Of(this[Setting.Noise])!.Value;

    public Weighting? Epsilon => Weighting.Of(this[Setting.Epsilon]);

    public Weighting? Sigma => Weighting.Of(this[Setting.Sigma]);

    public double Decay => (double)this[Setting.Decay]!;

    public double? Latency => (double?)this[Setting.Latency];

    /// <summary>The period of an agent whose matrices are in discrete time.</summary>
    public double? Period => (double?)this[Setting.Period];

    /// <summary>Whether it has an internal model.</summary>
    public bool IsRobust => (bool?)agent[Setting.Robust] ?? ((bool)this[Setting.Robust]! || Reject.Count > 0);

    /// <summary>The modes to reject beyond those of the reference.</summary>
    public IReadOnlyList<LoadMode> Reject => (IReadOnlyList<LoadMode>)this[Setting.Reject]!;

    public double? Recovery => (double?)this[Setting.Recovery];

    public double? Margin => (double?)this[Setting.Margin];

    public double? Stray => (double?)this[Setting.Stray];

    /// <summary>Null for a setting that is not set and has no default.</summary>
    public object? this[Setting setting] => (agent[setting], network[setting]) switch
    {
        // Modes add up, where any other value replaces the network's.
        (ValueList<LoadMode> own, ValueList<LoadMode> shared) => new ValueList<LoadMode>([.. own.Union(shared)]),
        var (own, shared) => own ?? shared ?? setting.Default,
    };

    public bool Equals(NodeSettings other)
    {
        if (ReferenceEquals(agent, other.agent) && ReferenceEquals(network, other.network))
        {
            return true;
        }

        foreach (Setting setting in OfGains)
        {
            if (!Equals(this[setting], other[setting]))
            {
                return false;
            }
        }

        return IsRobust == other.IsRobust;
    }

    public override bool Equals(object? obj) => obj is NodeSettings other && Equals(other);

    public override int GetHashCode()
    {
        int hash = 0;
        foreach (Setting setting in OfGains)
        {
            hash = 31 * hash + (this[setting]?.GetHashCode() ?? 0);
        }

        return hash;
    }
}
