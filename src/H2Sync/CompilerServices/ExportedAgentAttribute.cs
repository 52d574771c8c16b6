using System.ComponentModel;

namespace H2Sync.CompilerServices;

/// <summary>Written by the generator, so that networks in other projects can check and design with an agent at compile time.</summary>
/// <param name="container">The namespace or type that holds the agent's class.</param>
/// <param name="name">The agent's name.</param>
/// <param name="definition">The agent as .h2net text.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
public sealed class ExportedAgentAttribute(string container, string name, string definition) : Attribute
{
    /// <summary>The namespace or type that holds the agent's class.</summary>
    public string Container { get; } = container;

    /// <summary>The agent's name.</summary>
    public string Name { get; } = name;

    /// <summary>The agent as .h2net text.</summary>
    public string Definition { get; } = definition;

    /// <summary>Whether its constructor needs more than doubles, so that a .h2net file cannot make it.</summary>
    public bool CSharpOnly { get; set; }
}
