namespace H2Sync.Compiler.Syntax;

internal enum BlockKind
{
    File,
    Agent,
    Network,
    Scenario,
}

/// <summary>The words that begin statements. None is reserved.</summary>
internal static class Keywords
{
    private static readonly string[] File = ["version", "namespace", "import", "let", "agent", "network"];
    private static readonly string[] Agent = ["let", "state", "input", "disturbance", "measure", "output", "der"];
    private static readonly string[] Network = ["let", "node", "link", "links", "graph", "follow", "scenario"];
    private static readonly string[] Scenario = ["let", "disturb", "fail"];

    private static readonly string[] AgentSettings = ["A", "B", "E", "C1", "D1", "C2", "D2", "effort", "noise", "epsilon", "sigma", "decay"];
    private static readonly string[] NetworkSettings = ["S", "R", "gamma", "epsilon", "sigma", "decay", "coupling", "sample", "precision"];
    private static readonly string[] ScenarioSettings = ["duration", "seed", "loss", "delay"];

    public static IReadOnlyList<BlockKind> Blocks { get; } = [BlockKind.File, BlockKind.Agent, BlockKind.Network, BlockKind.Scenario];

    public static string[] StatementsOf(BlockKind block) => block switch
    {
        BlockKind.Agent => Agent,
        BlockKind.Network => Network,
        BlockKind.Scenario => Scenario,
        _ => File,
    };

    /// <summary>What can stand to the left of <c>=</c>.</summary>
    public static string[] SettingsOf(BlockKind block) => block switch
    {
        BlockKind.Agent => AgentSettings,
        BlockKind.Network => NetworkSettings,
        BlockKind.Scenario => ScenarioSettings,
        _ => [],
    };

    /// <summary>"in an agent".</summary>
    public static string Place(BlockKind block) => block switch
    {
        BlockKind.Agent => "in an agent",
        BlockKind.Network => "in a network",
        BlockKind.Scenario => "in a scenario",
        _ => "at the top level of a file",
    };

    public static string Keyword(this SignalKind kind) => Agent[1 + (int)kind];

    public static string Noun(this SignalKind kind) => kind == SignalKind.Measurement ? "measurement" : kind.Keyword();
}
