using H2Sync.Compiler;
using H2Sync.Compiler.Binding;

namespace H2Sync.Generators.Binding;

/// <summary>What one file or class sees of its project.</summary>
/// <param name="files">The project's additional files.</param>
/// <param name="agents">The agents that need no import, by their simple names.</param>
/// <param name="scopes">Where an agent is looked for first, when several have the same name.</param>
internal sealed class ProjectHost(ProjectFiles files, ILookup<string, AgentSource> agents, IReadOnlyList<string> scopes) : IModelHost
{
    public string RootNamespace => files.RootNamespace;

    public IEnumerable<string> AgentNames => agents.Select(group => group.Key);

    public SourceFile? Open(string fullPath) => files.Open(fullPath);

    public string WhyMissing(string fullPath) =>
        $"the project has no such file ({fullPath}); one outside its folder must be listed as <AdditionalFiles Include=\"...\" />";

    public IReadOnlyList<SourceFile> FindAgent(string name)
    {
        AgentSource[] candidates =
        [
            .. agents[name.Substring(name.LastIndexOf('.') + 1)]
                .Where(agent => agent.FullName == name || agent.FullName.EndsWith("." + name, StringComparison.Ordinal)),
        ];

        // The translator writes the full name of every type that C# has resolved, so an exact match comes first.
        AgentSource? nearest = scopes.Prepend("")
            .Select(scope => candidates.FirstOrDefault(agent => agent.FullName == (scope.Length == 0 ? name : $"{scope}.{name}")))
            .FirstOrDefault(agent => agent is not null);
        return nearest is not null && scopes.Count > 0 ? [nearest.Source] : [.. candidates.Select(agent => agent.Source)];
    }

    /// <summary>Null for an agent of the file itself, or of one that it imports.</summary>
    public AgentSource? SourceOf(BoundAgent agent) => agents[agent.Name].FirstOrDefault(candidate => candidate.Source == agent.Span.File);
}
