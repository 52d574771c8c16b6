namespace H2Sync;

/// <summary>One machine of a network.</summary>
/// <param name="Name">Its name, unique in the network.</param>
/// <param name="Agent">Its dynamics.</param>
public readonly record struct NetworkNode(string Name, AgentModel Agent);
