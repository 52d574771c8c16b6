using System.Collections.Immutable;
using H2Sync.Compiler;
using H2Sync.Compiler.Binding;
using H2Sync.Compiler.Syntax;

namespace H2Sync.LanguageServer.Documents;

/// <summary>The files as they are at one moment: an editor's buffer where one is open, else what is on disk.</summary>
internal sealed record Snapshot(ImmutableDictionary<string, SourceFile> Buffers, ProjectAgents ProjectAgents)
{
    /// <summary>Paths differ by letter case only on Linux.</summary>
    public static StringComparer Paths { get; } = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static Snapshot Empty => new(ImmutableDictionary.Create<string, SourceFile>(Paths), new ProjectAgents());

    public static bool IsTable(string path) => Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV" or ".TXT";

    public Snapshot With(SourceFile buffer) => this with { Buffers = Buffers.SetItem(buffer.Path, buffer) };

    public Snapshot Without(string path) => this with { Buffers = Buffers.Remove(path) };

    public SourceFile? Open(string path) => Buffers.GetValueOrDefault(path) ?? FileSystemHost.TryRead(path);

    /// <summary>The names of the agents that only a build can read.</summary>
    public IEnumerable<string> AgentsOfBuild(SourceFile model) => CreateHost().AgentsOfBuild(model).Keys;

    public Analysis Analyze(SourceFile source, CancellationToken cancellation)
    {
        Host host = CreateHost();
        SyntaxTree tree = Parser.Parse(source, cancellation);
        return new Analysis(this, tree, Binder.Bind(tree, host, recordReferences: true, cancellation), host.Stamps);
    }

    private Host CreateHost() => new(this) { ProjectAgents = ProjectAgents };

    private sealed class Host(Snapshot snapshot) : FileSystemHost
    {
        public Dictionary<string, FileStamp> Stamps { get; } = new(Paths);

        public override SourceFile? Open(string fullPath)
        {
            Stamps[fullPath] = FileStamp.Of(fullPath);
            return snapshot.Open(fullPath);
        }
    }
}

/// <summary>Changes when a file on disk is written, created or removed.</summary>
internal readonly record struct FileStamp(DateTime Written, long Length)
{
    public static FileStamp Of(string path) => new FileInfo(path) is { Exists: true } file ? new(file.LastWriteTimeUtc, file.Length) : default;
}
