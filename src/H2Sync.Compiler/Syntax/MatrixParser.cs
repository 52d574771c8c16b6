namespace H2Sync.Compiler.Syntax;

/// <summary>Parses what stands between square brackets, as MATLAB does, and NumPy's list of rows.</summary>
internal static class MatrixParser
{
    public static MatrixExpression Parse(TokenCursor cursor, ExpressionParser expressions)
    {
        int start = cursor.Current.Start;
        List<MatrixRow> rows = [];
        List<Expression> entries = [];
        bool isList = true, needsComma = false;
        cursor.Open(isMatrix: true);
        while (cursor.Kind is not (TokenKind.CloseBracket or TokenKind.End))
        {
            if (cursor.Kind is TokenKind.Semicolon or TokenKind.NewLine)
            {
                isList &= cursor.Advance().Kind == TokenKind.NewLine;
                EndRow();
                continue;
            }

            if (entries.Count > 0 && needsComma && !cursor.Current.SpaceBefore)
            {
                cursor.FailExpecting("an operator, a space or ']'");
            }

            isList &= !needsComma;
            entries.Add(expressions.Parse());
            needsComma = !cursor.Accept(TokenKind.Comma);
        }

        EndRow();
        cursor.Close(TokenKind.CloseBracket, "']'");
        return new MatrixExpression(cursor.SpanFrom(start), isList ? AsNumPyRows(rows) ?? rows : rows) { IsList = isList };

        void EndRow()
        {
            if (entries.Count > 0)
            {
                rows.Add(new MatrixRow(entries));
                entries = [];
            }
        }
    }

    // MATLAB would lay the rows of [[0, 1], [0, 0]] side by side.
    private static List<MatrixRow>? AsNumPyRows(List<MatrixRow> rows)
    {
        if (!rows.TrueForAll(row => row.Entries.All(IsBracketedRow)))
        {
            return null;
        }

        return [.. rows.SelectMany(row => row.Entries).Cast<MatrixExpression>().Select(row => new MatrixRow([Unwrapped(row)]))];
    }

    private static bool IsBracketedRow(Expression entry) => entry is MatrixExpression { Rows.Count: <= 1 } || IsWrappedRow(entry);

    // NumPy prints a long row over several lines, each ending in a comma.
    private static bool IsWrappedRow(Expression entry) =>
        entry is MatrixExpression { IsList: true, Rows.Count: > 1 } list && list.Rows[0].Entries[0] is not MatrixExpression;

    private static MatrixExpression Unwrapped(MatrixExpression row) =>
        row.Rows.Count > 1 ? row with { Rows = [new MatrixRow([.. row.Rows.SelectMany(line => line.Entries)])] } : row;
}
