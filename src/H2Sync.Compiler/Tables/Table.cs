using H2Sync.Compiler.Binding;
using H2Sync.Compiler.Diagnostics;
using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Tables;

/// <summary>A CSV file whose columns are matched with the names that a statement wants. Its rows are read as they are needed.</summary>
internal sealed class Table
{
    private readonly BindingContext context;
    private readonly FilePath path;
    private readonly int[] columns;
    private readonly List<Cell> cells = [];
    private int rows;

    private Table(BindingContext context, FilePath path, TableHeader header, int[] columns) =>
        (this.context, this.path, Header, this.columns) = (context, path, header, columns);

    public TableHeader Header { get; }

    /// <summary>The current row.</summary>
    public SourceSpan Row => cells[0].Span.Through(cells[^1].Span);

    /// <summary>The end of a message about a missing value, where the current row may be one of units.</summary>
    public string UnitsHint =>
        rows == 0 && cells.Count > 1 && !cells.Exists(cell => cell.Text is [>= '0' and <= '9', ..] or [_, >= '0' and <= '9', ..])
        ? "; if this row holds units, move them into the header, as in 'mass (kg)'"
        : "";

    /// <summary>The current row's cell for the wanted name at this position; empty if there is none.</summary>
    public Cell this[int wanted] => Has(wanted) && columns[wanted] < cells.Count ? cells[columns[wanted]] : new Cell(Row, "");

    /// <summary>Null after an error.</summary>
    public static Table? Open(BindingContext context, FilePath path, IReadOnlyList<string> wanted, Func<int, bool> isRequired)
    {
        context.Session.Cause = path.Span;
        if (context.Resolve(path) is not { } fullPath || context.Open(path, fullPath) is not { } source)
        {
            return null;
        }

        Diagnostic? error = SyntaxErrors.Unreadable(source);
        TableHeader? header = error is null ? TableHeader.Find(source, wanted) : null;
        if (header is null || header.Cells.Count > Limits.TableColumns)
        {
            context.Report(error ?? (header is null
                ? DiagnosticCatalog.InvalidTable.At(path.Span, $"'{Wording.Shorten(path.Text)}' is empty; it needs a header and rows")
                : DiagnosticCatalog.LimitExceeded.At(
                    header.Cells[^1].Span, $"the table is past the limit of {Invariant.Count(Limits.TableColumns, "column")}")));
            return null;
        }

        var table = new Table(context, path, header, [.. wanted.Select(_ => -1)]);
        return context.Session.Spend((double)Work.PerEntry * wanted.Count * header.Cells.Count, path.Span) && table.MatchColumns(wanted, isRequired)
            ? table
            : null;
    }

    /// <summary>A guess at the number of rows, to make room for them.</summary>
    public int EstimateRows()
    {
        string text = Header.Span.File.Text;
        int lines = 0;
        for (int next = 0; lines < Limits.Nodes && (next = text.IndexOf('\n', next) + 1) > 0;)
        {
            lines++;
        }

        return lines;
    }

    /// <summary>The same table with a current row of its own.</summary>
    public Table Copy() => new(context, path, Header, columns);

    public bool Has(int wanted) => columns[wanted] >= 0;

    public Cell HeaderOf(int wanted) => Header.Cells[columns[wanted]];

    public void Refuse(SourceSpan span, string message) => context.Report(DiagnosticCatalog.InvalidTable, span, message);

    /// <summary>Calls the action on each row, until one reports an error. True if none did.</summary>
    public bool ForEachRow(bool allowShortRows, Action action)
    {
        int failures = context.Session.Failures, needed = allowShortRows ? 0 : columns.Max() + 1;

        // A header without any separator leaves "1,5" in one piece.
        var reader = new CsvReader(Header.Span.File, Header.Cells.Count == 1 ? '\0' : Header.Separator, Header.DataStart);
        for (rows = 0; failures == context.Session.Failures && reader.ReadRow(cells); rows++)
        {
            context.Session.Cancellation.ThrowIfCancellationRequested();
            if (cells.Count < needed || cells.FindLastIndex(cell => cell.Text.Length > 0) >= Header.Cells.Count)
            {
                string hint = cells.Count > Header.Cells.Count && Header.Separator == ','
                    ? "; if its numbers hold commas, separate the cells with semicolons"
                    : "";
                Refuse(
                    Row,
                    $"this row has {Invariant.Count(cells.Count, "cell")}, "
                    + $"but the header ({Header.Span.Line}) has {Invariant.Integer(Header.Cells.Count)}{hint}");
            }
            else if (cells.Find(cell => IsTotal(cell.Text)) is { Text: not null } total)
            {
                Refuse(total.Span, $"the row '{total.Text}' looks like a sum, not like data; remove or rename it");
            }
            else
            {
                action();
            }
        }

        if (reader.UnclosedQuote is { } quote)
        {
            Refuse(quote, "this quote is never closed; add the missing '\"'");
        }
        else if (rows == 0)
        {
            Refuse(Header.Span, "the table has a header, but no rows");
        }

        return failures == context.Session.Failures;
    }

    private static bool IsTotal(string text) => text is ['T' or 't' or 'S' or 's', ..] && text.ToUpperInvariant() is "TOTAL" or "TOTALS" or "SUM";

    private bool MatchColumns(IReadOnlyList<string> wanted, Func<int, bool> isRequired)
    {
        List<string> unused = [];
        for (int column = 0; column < Header.Cells.Count; column++)
        {
            Cell cell = Header.Cells[column];
            int match = TableHeader.Match(cell.Text, wanted);
            if (match >= 0 && Has(match))
            {
                Refuse(cell.Span, $"there are two columns for '{wanted[match]}'; remove one");
                return false;
            }

            if (match >= 0)
            {
                columns[match] = column;
            }
            else if (cell.Text.Length > 0)
            {
                unused.Add(Wording.Shorten(cell.Text));
            }
        }

        string[] missing = [.. wanted.Where((_, i) => isRequired(i) && !Has(i))];
        string[] absent = [.. wanted.Where((_, i) => !Has(i))];
        string hint = unused.Select(text => Spelling.Nearest(text, absent) is { } meant ? $"; is '{text}' meant to be '{meant}'?" : null)
            .FirstOrDefault(text => text is not null) ?? "";
        if (missing.Length > 0 || absent.Length == wanted.Count)
        {
            string found = Wording.Names(Header.Cells.Select(cell => Wording.Shorten(cell.Text)));
            context.Report(Header.Span.Text.IndexOf('\uFFFD') >= 0
                ? SyntaxErrors.Undecodable(Header.Span)
                : DiagnosticCatalog.InvalidTable.At(
                    Header.Span,
                    $"the table has no column {Wording.Names(missing.Length > 0 ? missing : absent, "or")}; its header has {found}{hint}"));
            return false;
        }

        if (unused.Count > 0)
        {
            string noun = unused.Count == 1 ? "a column" : "columns";
            string message = $"'{Wording.Shorten(path.Text)}' has {noun} that nothing reads: {Wording.Names(unused)}{hint}";
            context.Report(DiagnosticCatalog.UnusedColumn.At(path.Span, message).WithRelated(Header.Span, "the header"));
        }

        return true;
    }
}
