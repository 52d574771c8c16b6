using System.Text;
using H2Sync.Compiler;
using H2Sync.Compiler.Syntax;

namespace H2Sync.LanguageServer.Formatting;

/// <summary>Lays out a model. It changes only spaces and empty lines: tokens, comments and line breaks stay as they are.</summary>
internal sealed class Formatter
{
    private const int IndentWidth = 4;

    private readonly StringBuilder text = new();
    private readonly Stack<Opener> openers = [];
    private int lineStart;
    private int indent;

    /// <summary>Null if the file has syntax errors, since its meaning is then unknown.</summary>
    public static string? Format(SyntaxTree tree)
    {
        if (tree.Errors.Count > 0)
        {
            return null;
        }

        SourceFile source = tree.Source;
        Piece[] pieces =
        [
            .. tree.Tokens.Where(token => token.Kind is not (TokenKind.NewLine or TokenKind.End))
                .Select(token => new Piece(source.Span(token.Start, token.End), token))
                .Concat(tree.Comments.Select(comment => new Piece(comment, null)))
                .OrderBy(piece => piece.Span.Start),
        ];
        List<Expression> expressions = [.. SyntaxWalker.Expressions(tree)];
        new Spacing(expressions).Apply(pieces);
        var alignment = new Alignment(pieces);
        expressions.OfType<MatrixExpression>().ToList().ForEach(alignment.AlignColumns);
        SyntaxWalker.Blocks(tree.Statements).Select(block => block.Body).ToList().ForEach(alignment.AlignAssignments);
        return new Formatter().Write(pieces, source.LineEnd);
    }

    private string Write(Piece[] pieces, string lineEnd)
    {
        for (int i = 0; i < pieces.Length; i++)
        {
            Piece piece = pieces[i];
            if (i > 0 && piece.Line > pieces[i - 1].LastLine)
            {
                StartLine(pieces[i - 1], piece, lineEnd);
            }

            text.Append(' ', piece.Gap).Append(piece.Text);
            if (piece.Kind is TokenKind.OpenParenthesis or TokenKind.OpenBracket or TokenKind.OpenBrace)
            {
                // Lines in a bracket stand below its first entry; if that is on a new line, they are indented like a block.
                bool isHanging = piece.Kind == TokenKind.OpenBrace || pieces[i + 1].Kind is null || pieces[i + 1].Line > piece.Line;
                int outer = piece.Kind == TokenKind.OpenBrace ? IndentWidth * openers.Count : indent;
                openers.Push(new Opener(piece.Kind.Value, outer, isHanging ? outer + IndentWidth : text.Length - lineStart));
            }
            else if (IsCloser(piece))
            {
                openers.Pop();
            }
        }

        return pieces.Length == 0 ? "" : text.Append(lineEnd).ToString();
    }

    private static bool IsCloser(Piece piece) => piece.Kind is TokenKind.CloseParenthesis or TokenKind.CloseBracket or TokenKind.CloseBrace;

    private void StartLine(Piece previous, Piece first, string lineEnd)
    {
        bool followsEmptyLine = first.Line > previous.LastLine + 1;
        bool keepsEmptyLine = followsEmptyLine && previous.Kind != TokenKind.OpenBrace && first.Kind != TokenKind.CloseBrace;
        text.Append(lineEnd).Append(keepsEmptyLine ? lineEnd : "");
        lineStart = text.Length;

        Opener opener = openers.Count > 0 ? openers.Peek() : new Opener(TokenKind.OpenBrace, 0, 0);
        bool continuesStatement = previous.ContinuesLine && !followsEmptyLine && opener.Kind == TokenKind.OpenBrace;
        indent = IsCloser(first) ? opener.Outer : opener.Inner + (continuesStatement ? IndentWidth : 0);
        text.Append(' ', indent);
    }

    /// <summary>An open bracket, with the indentation of its own line and of the lines inside it.</summary>
    private readonly record struct Opener(TokenKind Kind, int Outer, int Inner);
}
