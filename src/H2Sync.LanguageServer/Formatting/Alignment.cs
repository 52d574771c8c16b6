using H2Sync.Compiler;
using H2Sync.Compiler.Syntax;

namespace H2Sync.LanguageServer.Formatting;

/// <summary>Widens gaps so that things on neighbouring lines stand below one another.</summary>
internal sealed class Alignment(IReadOnlyList<Piece> pieces)
{
    private readonly Dictionary<int, int> indexAt = pieces.Index().ToDictionary(pair => pair.Item.Span.Start, pair => pair.Index);

    /// <summary>Aligns the right ends of the entries, where a matrix has a line for each row.</summary>
    public void AlignColumns(MatrixExpression matrix)
    {
        IReadOnlyList<Expression>[] rows =
            [.. matrix.Rows.Select(row => row.Entries is [MatrixExpression { Rows: [var inner] }] ? inner.Entries : row.Entries)];
        if (rows.Length < 2 || rows.Any(row => row.Count != rows[0].Count)
            || !matrix.Rows.Index().All(pair => HasOwnLine(pair.Item.Span, pair.Index == 0)))
        {
            return;
        }

        int[] next = [.. matrix.Rows.Select(row => indexAt[row.Span.Start])];
        int[] widths = [.. next.Select(first => -pieces[first].Gap)];
        for (int column = 0; column < rows[0].Count; column++)
        {
            for (int row = 0; row < rows.Length; row++)
            {
                for (; pieces[next[row]].Span.Start < rows[row][column].Span.End; next[row]++)
                {
                    widths[row] += pieces[next[row]].Gap + pieces[next[row]].Text.Length;
                }
            }

            int widest = widths.Max();
            for (int row = 0; row < rows.Length; row++)
            {
                pieces[indexAt[rows[row][column].Span.Start]].Gap += widest - widths[row];
                widths[row] = widest;
            }
        }
    }

    /// <summary>Aligns the '=' of assignments that follow one another, if the author had begun to.</summary>
    public void AlignAssignments(IReadOnlyList<Statement> body)
    {
        List<Assignment> run = [];
        foreach (Statement statement in body)
        {
            bool belongs = statement is Assignment && StartsLine(statement.Span);
            if (!belongs || (run.Count > 0 && LineOf(statement.Span) > LineOf(run[^1].Span, atEnd: true) + 1))
            {
                Align(run);
                run.Clear();
            }

            run.AddRange(belongs ? [(Assignment)statement] : []);
        }

        Align(run);
    }

    private static int LineOf(SourceSpan span, bool atEnd = false) => span.File.PositionOf(atEnd ? span.End : span.Start).Line;

    private void Align(List<Assignment> run)
    {
        (Piece Name, Piece Sign)[] pairs =
        [
            .. run.Select(assignment => indexAt[assignment.Span.Start]).Select(i => (pieces[i], pieces[i + 1]))
                .Where(pair => pair.Item2.Kind is not null),
        ];
        if (pairs.Any(pair => pair.Sign.Span.Start - pair.Name.Span.End > 1))
        {
            int longest = pairs.Max(pair => pair.Name.Text.Length);
            Array.ForEach(pairs, pair => pair.Sign.Gap += longest - pair.Name.Text.Length);
        }
    }

    private bool StartsLine(SourceSpan span) => indexAt[span.Start] is var i && (i == 0 || pieces[i - 1].LastLine < pieces[i].Line);

    private bool HasOwnLine(SourceSpan row, bool isFirst) => (isFirst || StartsLine(row)) && LineOf(row) == LineOf(row, atEnd: true);
}
