using H2Sync.Compiler;

namespace H2Sync.Generators.Binding;

/// <summary>An agent that a network can name without importing it.</summary>
internal sealed record AgentSource(string Container, string Name, SourceFile Source, bool IsPublic = true, bool IsConstructible = true)
{
    /// <summary>False for a class that the generator cannot add its members to.</summary>
    public bool IsGenerated { get; init; } = true;

    public string FullName => Container.Length == 0 ? Name : $"{Container}.{Name}";
}
