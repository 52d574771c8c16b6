using System.Globalization;
using H2Sync.Compiler.Diagnostics;

namespace H2Sync.Compiler.Syntax;

/// <summary>Words the errors of text and syntax, with a hint for the habits of other languages.</summary>
internal static class SyntaxErrors
{
    /// <summary>Why a model or a table cannot be read at all, or null.</summary>
    public static Diagnostic? Unreadable(SourceFile source)
    {
        if (source.IsTooLong)
        {
            return DiagnosticCatalog.LimitExceeded.At(source.Span(0, 0), $"the file is longer than the limit of {Invariant.Integer(Limits.FileLength >> 20)} MB");
        }

        int zero = source.Text.IndexOf('\0');
        string cause = source.Text.StartsWith("PK\u0003\u0004", StringComparison.Ordinal)
            ? "it is a zip archive, such as an Excel workbook; export it as text"
            : "it is not text, or it is UTF-16 without a byte-order mark; save it as UTF-8";
        return zero < 0 ? null : DiagnosticCatalog.DamagedText.At(source.Span(zero, zero + 1), $"the file holds NUL characters: {cause}");
    }

    public static Diagnostic TooManyTokens(SourceFile source) => DiagnosticCatalog.LimitExceeded.At(
        source.Span(0, 0), $"the file is past the limit of {Invariant.Count(Limits.Tokens, "token")}; use node arrays, loops or tables");

    public static Diagnostic Undecodable(SourceSpan span) =>
        DiagnosticCatalog.DamagedText.At(span, "a character here was lost when the file was read in the wrong encoding; retype it and save the file as UTF-8");

    public static Diagnostic Unclosed(SourceSpan opener)
    {
        char closer = opener.Text switch { "(" => ')', "[" => ']', _ => '}' };
        return DiagnosticCatalog.Unclosed.At(opener, $"this '{opener.Text}' is never closed; add the missing '{closer}'");
    }

    public static Diagnostic Unexpected(SourceFile source, List<Token> tokens, int index, string expected)
    {
        Token token = tokens[index], previous = index > 0 ? tokens[index - 1] : default;
        SourceSpan span = source.Span(token.Start, token.End);
        if (token.Kind == TokenKind.Invalid)
        {
            return Invalid(span);
        }

        if (token.Kind is TokenKind.NewLine or TokenKind.End)
        {
            string advice = previous.Kind is TokenKind.Comma or (>= TokenKind.Plus and <= TokenKind.DotPower) ? "; to go on in the next line, end this one with '...'" : "";
            return DiagnosticCatalog.SyntaxError.At(source.Span(previous.Start, previous.End), $"expected {expected} before the end of the line{advice}");
        }

        string hint = (previous.Kind, token.Kind) switch
        {
            (TokenKind.Number, TokenKind.Comma) when tokens[index + 1] is { Kind: TokenKind.Number, SpaceBefore: false } => "; write decimals with a point",
            (TokenKind.Name, TokenKind.Assign) when expected.Contains("','") => "; name an argument with a colon, as in 'mass: 2'",
            (TokenKind.Name, TokenKind.Transpose) when token.SpaceBefore => "; a path stands in double quotes",
            (TokenKind.Number, TokenKind.Colon) => "; a range is written 1..4",
            (TokenKind.Number or TokenKind.CloseParenthesis, TokenKind.OpenParenthesis) => "; a product needs '*'",
            _ => "",
        };
        return DiagnosticCatalog.SyntaxError.At(span, $"expected {expected}, but found {Wording.Quote(span.Excerpt)}{hint}");
    }

    /// <summary>A word that begins no statement here, or a name that cannot be set here.</summary>
    public static Diagnostic UnknownStatement(Name word, BlockKind block, bool isAssignment)
    {
        Func<BlockKind, string[]> wordsOf = isAssignment ? Keywords.SettingsOf : Keywords.StatementsOf;
        string[] homes = [.. Keywords.Blocks.Where(other => wordsOf(other).Contains(word.Text)).Select(Keywords.Place)];
        if (homes.Length > 0)
        {
            return DiagnosticCatalog.UnknownStatement.At(word.Span, $"'{word}' belongs {Wording.List(homes, "or")}, not {Keywords.Place(block)}");
        }

        if (!isAssignment && Keywords.SettingsOf(block).Contains(word.Text))
        {
            return DiagnosticCatalog.SyntaxError.At(word.Span, $"expected '=' after '{word}'");
        }

        string choices = Wording.Names(wordsOf(block), "or");
        return isAssignment
            ? Spelling.Unknown(DiagnosticCatalog.UnknownStatement, word, $"'{word}' cannot be set {Keywords.Place(block)}", wordsOf(block), $"for a constant, write 'let {word} = ...'")
            : Spelling.Unknown(DiagnosticCatalog.UnknownStatement, word, $"no statement {Keywords.Place(block)} begins with '{word}'", wordsOf(block), $"use {choices}");
    }

    private static Diagnostic Invalid(SourceSpan span)
    {
        string text = span.Excerpt;
        char first = span.File.Text[span.Start];
        if (first == '\uFFFD')
        {
            return Undecodable(span);
        }

        if (Characters.IsQuote(first))
        {
            return DiagnosticCatalog.Unclosed.At(span, "this quote is never closed; add the missing '\"'");
        }

        if (Characters.IsDigit(first) || first == '.')
        {
            string advice = char.IsLetter(text[^1]) ? "; there are no units or complex numbers, and a product needs '*'" : "";
            return DiagnosticCatalog.InvalidNumber.At(span, $"'{text}' is not a number{advice}");
        }

        int code = span.Length == 2 && char.IsHighSurrogate(first) ? char.ConvertToUtf32(span.File.Text, span.Start) : first;
        string shown = code is > ' ' and < 127 ? $"'{text}'" : $"'{text}' (U+{code.ToString("X4", CultureInfo.InvariantCulture)})";
        string hint = first switch
        {
            '/' => "; a comment starts with '//', '#' or '%' and ends with its line",
            '<' or '←' or '↔' => "; a link is written 'a -- b' or 'a -> b'",
            '²' or '³' => "; write a power with '^'",
            '\\' => "; to go on in the next line, end this one with '...'",
            _ => "",
        };
        return DiagnosticCatalog.UnexpectedCharacter.At(span, $"unexpected character {shown}{hint}");
    }
}
