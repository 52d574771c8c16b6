using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using H2Sync.Compiler;

namespace H2Sync.LanguageServer.Documents;

/// <summary>
/// The names of the agents that only a build can see: those written in C#, and those of referenced projects. The
/// server has no C# compiler, so it finds them by their text, and only to keep from calling them unknown.
/// </summary>
internal sealed partial class ProjectAgents
{
    private static readonly TimeSpan Freshness = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<string, (DateTime Found, HashSet<string> Names)> byFolder = new(Snapshot.Paths);

    public bool Contains(string modelPath, string agent)
    {
        if (!Path.IsPathFullyQualified(modelPath) || Path.GetDirectoryName(modelPath) is not { } folder)
        {
            return false;
        }

        if (!byFolder.TryGetValue(folder, out var known) || DateTime.UtcNow - known.Found > Freshness)
        {
            byFolder[folder] = known = (DateTime.UtcNow, Find(folder));
        }

        return known.Names.Contains(agent[(agent.LastIndexOf('.') + 1)..]);
    }

    [GeneratedRegex(@"[\[,]\s*(?:H2Sync\.)?Agent(?:Attribute)?\b[^{};]*?\b(?:class|record)\s+(?:class\s+)?@?(\w+)")]
    private static partial Regex AgentClass();

    [GeneratedRegex(@"^[ \t]*agent[ \t]+(\w+)", RegexOptions.Multiline)]
    private static partial Regex AgentBlock();

    [GeneratedRegex("""<ProjectReference\s+Include="([^"]+)""")]
    private static partial Regex ProjectReference();

    private static HashSet<string> Find(string folder)
    {
        List<string> projects = [.. NearestProjects(new DirectoryInfo(folder))];
        int ownProjects = projects.Count;
        HashSet<string> names = [];
        for (int i = 0; i < projects.Count; i++)
        {
            string home = Path.GetDirectoryName(projects[i])!;
            projects.AddRange([.. Captures(projects[i], ProjectReference()).Select(path => Path.GetFullPath(path.Replace('\\', '/'), home)).Except(projects)]);
            names.UnionWith(FileSearch.Below(home, "*.cs").SelectMany(file => Captures(file, AgentClass())));
            names.UnionWith(i < ownProjects ? [] : FileSearch.Below(home, "*.h2net").SelectMany(file => Captures(file, AgentBlock())));
        }

        return names;
    }

    private static IEnumerable<string> NearestProjects(DirectoryInfo? folder) =>
        folder is not { Exists: true } ? []
        : folder.GetFiles("*.csproj", new EnumerationOptions()) is { Length: > 0 } projects ? projects.Select(project => project.FullName)
        : NearestProjects(folder.Parent);

    private static IEnumerable<string> Captures(string path, Regex pattern) =>
        pattern.Matches(new FileSystemHost().Open(path)?.Text ?? "").Select(match => match.Groups[1].Value);
}
