using H2Sync.Compiler.Binding;
using H2Sync.Compiler.Emit;
using H2Sync.CompilerServices;
using Microsoft.CodeAnalysis;

namespace H2Sync.Generators.Pipeline;

/// <summary>An agent of a referenced project, which travels as an <see cref="ExportedAgentAttribute"/>.</summary>
internal sealed record ExportedAgent(string Container, string Name, string Definition, bool IsConstructible)
{
    public static string AttributeFor(BoundAgent agent, bool isConstructible) =>
        "// Lets the networks of other projects use this agent at compile time.\n"
        + $"[assembly: global::{typeof(ExportedAgentAttribute).FullName}({CSharpText.Quoted(agent.Namespace)}, {CSharpText.Quoted(agent.Name)},\n"
        + string.Join(" +\n", AgentDefinition.Of(agent).TrimEnd('\n').Split('\n').Select(line => "    " + CSharpText.Quoted(line + "\n").Replace("\\u000A", "\\n")))
        + (isConstructible ? ")]" : $", {nameof(ExportedAgentAttribute.CSharpOnly)} = true)]");

    public static EquatableArray<ExportedAgent> ReadAll(Compilation compilation) => new(
        from assembly in compilation.SourceModule.ReferencedAssemblySymbols
        where assembly.Modules.Any(module => module.ReferencedAssemblies.Any(reference => reference.Name == nameof(H2Sync)))
        from attribute in assembly.GetAttributes()
        where attribute.AttributeClass?.Name == nameof(ExportedAgentAttribute) && attribute.ConstructorArguments is [{ Value: string }, { Value: string }, { Value: string }]
        let arguments = attribute.ConstructorArguments.Select(argument => (string)argument.Value!).ToArray()
        let cSharpOnly = attribute.NamedArguments.Any(named => named is { Key: nameof(ExportedAgentAttribute.CSharpOnly), Value.Value: true })
        select new ExportedAgent(arguments[0], arguments[1], arguments[2], !cSharpOnly));
}
