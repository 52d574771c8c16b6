namespace H2Sync;

/// <summary>An agent's design, or its faults. It holds no names, so it serves every node with the same numbers.</summary>
internal readonly record struct AgentOutcome(AgentDesign? Design, AgentFault[] Faults)
{
    public static AgentOutcome Failed(params AgentFault[] faults) => new(null, faults);
}
