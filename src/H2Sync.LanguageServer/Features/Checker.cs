using H2Sync.Compiler;
using H2Sync.Compiler.Diagnostics;
using H2Sync.LanguageServer.Documents;

namespace H2Sync.LanguageServer.Features;

/// <summary>The diagnostics that an editor shows in a model, those of the design among them.</summary>
internal sealed class Checker
{
    /// <summary>Kept across edits, so that only agents whose numbers changed are designed again.</summary>
    public DesignCache Cache { get; } = new();

    /// <summary>Each has its span in the model itself.</summary>
    public IReadOnlyList<Diagnostic> Check(Analysis analysis, CancellationToken cancellation) =>
    [
        .. ModelCompiler.Design(analysis.File, withinBudgetOnly: true, Cache, cancellation).Diagnostics
            .Where(diagnostic => diagnostic.IsError || diagnostic.Span.File == analysis.Source)
            .Select(diagnostic => diagnostic.Span.File == analysis.Source ? Soften(diagnostic) : BringHome(diagnostic, analysis.Source)),
    ];

    // An error in an import or a table shows on the statement that reads it, with a link to its real place.
    private static Diagnostic BringHome(Diagnostic diagnostic, SourceFile model) => diagnostic with
    {
        Span = diagnostic.Related.LastOrDefault(related => related.Span.File == model)?.Span ?? model.Span(0, 0),
        Message = $"{Path.GetFileName(diagnostic.Span.File.Path)}, {diagnostic.Span.Line}: {diagnostic.Message}",
        Related = [new RelatedLocation(diagnostic.Span, diagnostic.Message)],
    };

    // The model is right, and the build will design it.
    private static Diagnostic Soften(Diagnostic diagnostic) => diagnostic.Descriptor == DiagnosticCatalog.AgentOfBuild
        ? diagnostic with { Descriptor = diagnostic.Descriptor with { Severity = Severity.Note } }
        : diagnostic;
}
