using H2Sync.Compiler.Diagnostics;

namespace H2Sync.Compiler.Syntax;

/// <summary>The version of the language, which a file may state in its first statement.</summary>
internal static class LanguageVersion
{
    public const string Current = "1";

    /// <summary>The one error of a file in another version, whose syntax cannot be judged; else null.</summary>
    public static Diagnostic? Check(SourceFile source, List<Token> tokens)
    {
        int first = tokens.FindIndex(token => token.Kind != TokenKind.NewLine);
        if (source.Span(tokens[first].Start, tokens[first].End).Text != "version" || tokens[first + 1].Kind != TokenKind.Number)
        {
            return null;
        }

        SourceSpan number = source.Span(tokens[first + 1].Start, tokens[first + 1].End);
        return number.Text == Current
            ? null
            : DiagnosticCatalog.UnknownVersion.At(
                number, $"the file is in version {number.Excerpt} of the language, but this H2Sync reads version {Current}; update H2Sync");
    }
}
