using System.Text.RegularExpressions;
using H2Sync.Compiler.Diagnostics;
using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Tables;

/// <summary>
/// Reads the numbers of a table, with decimal points or decimal commas. A number such as 1,200 could be either, so
/// the table's other numbers decide; where they do not, it is refused rather than guessed.
/// </summary>
internal sealed class TableNumbers(Table table, int[] columns, bool allowShortRows)
{
    private static readonly Regex Ambiguous = new(@"^\p{P}?[+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$", RegexOptions.CultureInvariant);
    private static readonly Regex Grouped = new(
        @"^[^0-9.,]?[1-9][0-9]{0,2}(?<mark>[.,'’\p{Zs}])[0-9]{3}(\k<mark>[0-9]{3})*([.,][0-9]*)?$", RegexOptions.CultureInvariant);

    private Cell? point;
    private Cell? comma;
    private bool isSurveyed;

    private char? Mark => comma is not null ? ',' : point is not null ? '.' : null;

    /// <summary>Null after an error.</summary>
    public double? Read(Cell cell, string column, string hint = "")
    {
        string text = cell.Text;
        if (!Note(cell) || (Mark is null && !isSurveyed && IsAmbiguous(text) && !Survey()))
        {
            return null;
        }

        char? mark = Mark;
        if (mark is null && IsAmbiguous(text))
        {
            // Semicolons separate cells where the comma is the decimal mark; elsewhere the point is.
            mark = table.Header.Separator == ';' ? ',' : '.';
            if (text.IndexOf(mark.Value) < 0)
            {
                string whole = text.Remove(text.Length - 4, 1), fraction = text.Replace(',', '.');
                table.Refuse(cell.Span, $"'{text}' could mean {whole} or {fraction}; write {whole}, or {text}0 for the fraction");
                return null;
            }
        }

        if (TryParse(text, mark ?? '.', out double value))
        {
            return value;
        }

        table.Refuse(cell.Span, $"'{Wording.Shorten(text)}' in column '{column}' is not a finite number{hint}");
        return null;
    }

    private static bool IsAmbiguous(string text) => text.Length >= 5 && text[^4] is '.' or ',' && Ambiguous.IsMatch(text);

    private static bool TryParse(string text, char decimalMark, out double value)
    {
        if (NumberText.TryParse((decimalMark == ',' ? text.Replace('.', '?').Replace(',', '.') : text).AsSpan(), out value))
        {
            return true;
        }

        string thousands = Grouped.Match(text).Groups["mark"].Value;
        return thousands.Length > 0 && thousands[0] != decimalMark && TryParse(text.Replace(thousands, ""), decimalMark, out value);
    }

    // Looks through the whole table for its decimal mark, which most tables show before it matters. False after an error.
    private bool Survey()
    {
        isSurveyed = true;
        Table ahead = table.Copy();
        return ahead.ForEachRow(allowShortRows, () => Array.TrueForAll(columns, column => Note(ahead[column])));
    }

    // False after an error.
    private bool Note(Cell cell)
    {
        int dot = cell.Text.IndexOf('.');
        bool tellsNothingNew = cell.Text.IndexOf(',') < 0 && (dot < 0 || (point is not null && dot == cell.Text.LastIndexOf('.')));
        if (tellsNothingNew || IsAmbiguous(cell.Text))
        {
            return true;
        }

        bool withPoint = TryParse(cell.Text, '.', out _), withComma = TryParse(cell.Text, ',', out _);
        point ??= withPoint && !withComma ? cell : null;
        comma ??= withComma && !withPoint ? cell : null;
        if (point is { } first && comma is { } second)
        {
            Cell other = first == cell ? second : first;
            string both = $"'{Wording.Shorten(cell.Text)}' and '{Wording.Shorten(other.Text)}' ({other.Span.Line})";
            table.Refuse(cell.Span, $"{both} have different decimal marks; use one throughout");
            return false;
        }

        return true;
    }
}
