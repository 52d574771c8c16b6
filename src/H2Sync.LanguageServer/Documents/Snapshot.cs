using System.Collections.Immutable;
using H2Sync.Compiler;
using H2Sync.Compiler.Binding;
using H2Sync.Compiler.Syntax;

namespace H2Sync.LanguageServer.Documents;

/// <summary>The files as they are at one moment: an editor's buffer where one is open, else what is on disk.</summary>
internal sealed record Snapshot(ImmutableDictionary<string, SourceFile> Buffers)
{
    /// <summary>Paths differ by letter case only on Linux.</summary>
    public static StringComparer Paths { get; } = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static Snapshot Empty { get; } = new(ImmutableDictionary.Create<string, SourceFile>(Paths));

    public static bool IsTable(string path) => Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV" or ".TXT";

    public Snapshot With(SourceFile buffer) => new(Buffers.SetItem(buffer.Path, buffer));

    public SourceFile? Open(string path) => new Host(this).Open(path);

    public Analysis Analyze(SourceFile source, CancellationToken cancellation)
    {
        var host = new Host(this);
        SyntaxTree tree = Parser.Parse(source, cancellation);
        return new Analysis(this, tree, Binder.Bind(tree, host, recordReferences: true, cancellation), host.Stamps);
    }

    private sealed class Host(Snapshot snapshot) : FileSystemHost
    {
        public Dictionary<string, FileStamp> Stamps { get; } = new(Paths);

        public override SourceFile? Open(string fullPath)
        {
            Stamps[fullPath] = FileStamp.Of(fullPath);
            return snapshot.Buffers.GetValueOrDefault(fullPath) ?? base.Open(fullPath);
        }
    }
}

/// <summary>Changes when a file on disk is written, created or removed.</summary>
internal readonly record struct FileStamp(DateTime Written, long Length)
{
    public static FileStamp Of(string path) => new FileInfo(path) is { Exists: true } file ? new(file.LastWriteTimeUtc, file.Length) : default;
}
