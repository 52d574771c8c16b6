using H2Sync.Compiler.Binding;

namespace H2Sync.Compiler.Emit.Controllers.CSharp;

/// <summary>A signal struct: its qualified name and its fields.</summary>
internal sealed record SignalType(string Name, string[] Fields)
{
    public static SignalType Of(string containingNamespace, string owner, string kind, IReadOnlyList<string> signals)
    {
        string type = CSharpNames.Nested(owner, kind);
        return new SignalType($"{CSharpNames.Qualified(containingNamespace, owner)}.{type}", SignalStruct.Fields(type, signals));
    }

    public string New(Func<int, string> entry) => $"new {Name}({string.Join(", ", Enumerable.Range(0, Fields.Length).Select(entry))})";
}

/// <summary>The types that all controllers of a network share.</summary>
internal sealed class CSharpTypes(BoundNetwork network, Precision precision, bool hasRuntime)
{
    public const string Span = "global::System.Span";
    public const string ReadOnlySpan = "global::System.ReadOnlySpan";

    private readonly string qualifiedName = CSharpNames.Qualified(network.Namespace, network.Name);
    private readonly Dictionary<(string Namespace, string Agent, string Kind), SignalType> signalTypes = [];

    public BoundNetwork Network => network;

    public Precision Precision => precision;

    /// <summary>Whether the code is compiled with the H2Sync package, so that controllers can implement its interfaces.</summary>
    public bool HasRuntime => hasRuntime;

    public SignalType Message { get; } = SignalType.Of(
        network.Namespace, network.Name, "Message", SignalStruct.MessageSignals(Math.Max(1, network.S.Rows)));

    public bool IsFleet => network.Settings.Fleet is not null;

    public string Health => Simple("NodeHealth");

    public string Supervision => Simple("NodeSupervision");

    /// <summary>One of an agent's structs. Many nodes ask for the same.</summary>
    public SignalType SignalOf(BoundAgent agent, string kind, IReadOnlyList<string> signals)
    {
        if (!signalTypes.TryGetValue((agent.Namespace, agent.Name, kind), out SignalType? type))
        {
            type = SignalType.Of(agent.Namespace, agent.Name, kind, signals);
            signalTypes.Add((agent.Namespace, agent.Name, kind), type);
        }

        return type;
    }

    public string Simple(string member) => CSharpNames.Nested(network.Name, member);

    public string Qualified(string member) => $"{qualifiedName}.{Simple(member)}";
}
