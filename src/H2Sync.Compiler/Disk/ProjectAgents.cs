using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace H2Sync.Compiler;

/// <summary>
/// The agents that only a build can see: those written in C#, and those of referenced projects. There is no C# compiler
/// here, so they are found by their text, and only to keep from calling them unknown.
/// </summary>
internal sealed partial class ProjectAgents
{
    // An editor asks at each keystroke.
    private static readonly TimeSpan Freshness = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<string, (DateTime Found, Dictionary<string, string> Files)> byFolder = [];

    /// <summary>The file that declares each agent which a build offers to this model.</summary>
    public IReadOnlyDictionary<string, string> Around(string modelPath)
    {
        if (Path.GetDirectoryName(modelPath) is not { } folder)
        {
            return new Dictionary<string, string>();
        }

        if (!byFolder.TryGetValue(folder, out var known) || DateTime.UtcNow - known.Found > Freshness)
        {
            Dictionary<string, string> files = Find(folder);
            byFolder[folder] = known = (DateTime.UtcNow, files);
        }

        return known.Files;
    }

    [GeneratedRegex(
        @"[\[,]\s*(?:H2Sync\.)?Agent(?:Attribute)?\s*[(\],](?:[^{};]|\{[^{};]*\})*?\bpartial\s+(?:record\s+class|record|class)\s+@?(\w+)")]
    private static partial Regex AgentClass();

    [GeneratedRegex(@"^[ \t]*agent[ \t]+(\w+)", RegexOptions.Multiline)]
    private static partial Regex AgentBlock();

    [GeneratedRegex("""<ProjectReference\s+Include="([^"\0]+)""")]
    private static partial Regex ProjectReference();

    private static Dictionary<string, string> Find(string folder)
    {
        List<string> projects = [.. NearestProjects(new DirectoryInfo(folder))];
        int ownProjects = projects.Count;
        Dictionary<string, string> files = [];
        for (int i = 0; i < projects.Count; i++)
        {
            string home = Path.GetDirectoryName(projects[i])!;
            IEnumerable<string> references = Captures(projects[i], ProjectReference());
            projects.AddRange([.. references.Select(path => Path.GetFullPath(path.Replace('\\', '/'), home)).Except(projects)]);
            Add(FileSearch.Below(home, "*.cs"), AgentClass());

            // The models of the project itself must be imported, in a build too.
            Add(i < ownProjects ? [] : FileSearch.Below(home, "*.h2net"), AgentBlock());
        }

        return files;

        void Add(IEnumerable<string> paths, Regex declaration)
        {
            foreach ((string name, string path) in paths.SelectMany(path => Captures(path, declaration).Select(name => (name, path))))
            {
                files.TryAdd(name, path);
            }
        }
    }

    private static IEnumerable<string> NearestProjects(DirectoryInfo? folder) =>
        folder is not { Exists: true } ? []
        : folder.GetFiles("*.csproj", new EnumerationOptions()) is { Length: > 0 } projects ? projects.Select(project => project.FullName)
        : NearestProjects(folder.Parent);

    private static IEnumerable<string> Captures(string path, Regex pattern) =>
        pattern.Matches(FileSystemHost.TryRead(path)?.Text ?? "").Select(match => match.Groups[1].Value);
}
