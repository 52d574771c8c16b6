using H2Sync.Compiler.Diagnostics;

namespace H2Sync.Compiler.Binding;

/// <summary>What a file declares.</summary>
internal sealed class BoundFile
{
    public required SourceFile Source { get; init; }

    /// <summary>The agents declared here, also those with errors.</summary>
    public required IReadOnlyList<BoundAgent> Agents { get; init; }

    public required IReadOnlyList<BoundNetwork> Networks { get; init; }

    /// <summary>In order of position. Errors in imported files and in tables are among them, with spans in those files.</summary>
    public required IReadOnlyList<Diagnostic> Diagnostics { get; init; }

    /// <summary>Every use and declaration of a name, here and in what the file imports; empty unless the binder was asked for them.</summary>
    public required IReadOnlyList<SymbolReference> References { get; init; }

    public bool HasErrors => Diagnostics.Any(diagnostic => diagnostic.IsError);
}
