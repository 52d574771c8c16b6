namespace H2Sync.Compiler.Tests;

/// <summary>Files that exist only in a test, by their paths below one folder.</summary>
internal sealed class MemoryHost(params (string Name, string Text)[] files) : IModelHost
{
    public string RootNamespace { get; init; } = "";

    /// <summary>The files whose agents need no import.</summary>
    public IReadOnlyList<SourceFile> Offered { get; init; } = [];

    public IEnumerable<string> AgentNames => [];

    public static string PathOf(string name) => Path.GetFullPath(Path.Combine(Path.GetTempPath(), "models", name));

    public SourceFile? Open(string fullPath) =>
        files.Where(file => PathOf(file.Name) == fullPath).Select(file => new SourceFile(fullPath, file.Text)).FirstOrDefault();

    public string WhyMissing(string fullPath) => "it does not exist";

    public IReadOnlyList<SourceFile> FindAgent(string name) => Offered;
}
