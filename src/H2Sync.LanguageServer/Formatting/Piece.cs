using H2Sync.Compiler;
using H2Sync.Compiler.Syntax;

namespace H2Sync.LanguageServer.Formatting;

/// <summary>A token or a comment, and the spaces that the formatter puts before it.</summary>
internal sealed class Piece(SourceSpan span, Token? token)
{
    public SourceSpan Span { get; } = span;

    /// <summary>Null for a comment.</summary>
    public TokenKind? Kind { get; } = token?.Kind;

    public bool HadSpaceBefore { get; } = token?.SpaceBefore ?? true;

    public string Text { get; } = span.Text.TrimEnd();

    public int Line { get; } = span.File.PositionOf(span.Start).Line;

    /// <summary>Differs from <see cref="Line"/> for a block comment.</summary>
    public int LastLine => Kind is null ? Span.File.PositionOf(Span.Start + Text.Length).Line : Line;

    /// <summary>At the start of a line, these come after the indentation.</summary>
    public int Gap { get; set; }

    /// <summary>Whether this is MATLAB's <c>...</c>.</summary>
    public bool ContinuesLine => Kind is null && Text[0] is '.' or '…';
}
