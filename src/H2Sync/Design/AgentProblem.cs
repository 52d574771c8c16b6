namespace H2Sync;

/// <summary>All the numbers that an agent's design depends on, and no names. Problems with equal numbers are equal.</summary>
internal sealed class AgentProblem : IEquatable<AgentProblem>
{
    private readonly int hash;

    // Another agent may select the design for the period, and so change the loop that this one's proofs are about.
    private readonly bool isDesignedForPeriod;

    public AgentProblem(AgentModel agent, NetworkModel network)
    {
        Plant = agent.Plant;
        Exosystem = network.Exosystem;
        Settings = network.SettingsOf(agent);
        Uncertainty = agent.Uncertainty;
        isDesignedForPeriod = network.IsDesignedForPeriod;
        hash = 31 * (31 * Plant.GetHashCode() + Settings.GetHashCode()) + (Uncertainty?.GetHashCode() ?? 0);
    }

    public Plant Plant { get; }

    public Exosystem Exosystem { get; }

    public NodeSettings Settings { get; }

    public Uncertainty? Uncertainty { get; }

    public bool Equals(AgentProblem? other) => other is not null
        && hash == other.hash
        && isDesignedForPeriod == other.isDesignedForPeriod
        && Plant == other.Plant
        && Settings.Equals(other.Settings)
        && Equals(Uncertainty, other.Uncertainty)
        && Exosystem.FlatS.Equals(other.Exosystem.FlatS)
        && Exosystem.FlatR.Equals(other.Exosystem.FlatR);

    public override bool Equals(object? obj) => Equals(obj as AgentProblem);

    public override int GetHashCode() => hash;
}
