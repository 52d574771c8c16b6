namespace H2Sync.Compiler.Diagnostics;

internal enum Severity
{
    Note,
    Warning,
    Error,
}

/// <summary>A kind of diagnostic. Its id never changes meaning.</summary>
internal sealed record DiagnosticDescriptor(string Id, string Title, Severity Severity)
{
    public Diagnostic At(SourceSpan span, string message) => new(this, message, span);
}

/// <summary>A second place that helps to understand a diagnostic.</summary>
internal sealed record RelatedLocation(SourceSpan Span, string Message);

/// <summary>One finding about a model: where, why, and how to mend it.</summary>
internal sealed record Diagnostic(DiagnosticDescriptor Descriptor, string Message, SourceSpan Span)
{
    public IReadOnlyList<RelatedLocation> Related { get; init; } = [];

    public IReadOnlyList<Fix> Fixes { get; init; } = [];

    public bool IsError => Descriptor.Severity == Severity.Error;

    public Diagnostic WithRelated(SourceSpan span, string message) => this with { Related = [.. Related, new(span, message)] };

    public Diagnostic WithFix(Fix? fix) => fix is null ? this : this with { Fixes = [.. Fixes, fix] };

    /// <summary>"carts.h2net(3,9): error H2S104: ...", the form that MSBuild and editors read.</summary>
    public override string ToString()
    {
        string severity = Descriptor.Severity switch
        {
            Severity.Error => "error",
            Severity.Warning => "warning",
            _ => "info",
        };
        return $"{Span}: {severity} {Descriptor.Id}: {Message}";
    }
}
