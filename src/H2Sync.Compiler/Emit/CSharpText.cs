using System.Globalization;
using System.Text;

namespace H2Sync.Compiler.Emit;

/// <summary>Literals and comments. Whatever users wrote stays text in them.</summary>
internal static class CSharpText
{
    private const int CommentWidth = 110;

    /// <summary>A literal that converts to exactly this double. A whole number has no point, so beware of integer division.</summary>
    public static string Number(double value) => value switch
    {
        double.NaN => "double.NaN",
        double.PositiveInfinity => "double.PositiveInfinity",
        double.NegativeInfinity => "double.NegativeInfinity",
        _ when Math.Abs(value) > int.MaxValue => Real(value),
        _ => Invariant.Exact(value),
    };

    /// <summary>A literal of type double.</summary>
    public static string Real(double value)
    {
        if (double.IsNaN(value) || double.IsInfinity(value))
        {
            return Number(value);
        }

        string text = Invariant.Exact(value);
        return text.IndexOfAny(['.', 'e']) < 0 ? text + ".0" : text;
    }

    public static string Quoted(string text)
    {
        var literal = new StringBuilder("\"");
        foreach (char letter in text)
        {
            literal.Append(letter switch
            {
                '"' or '\\' => "\\" + letter,
                _ when IsPrintable(letter) => letter.ToString(),
                _ => "\\u" + ((int)letter).ToString("X4", CultureInfo.InvariantCulture),
            });
        }

        return literal.Append('"').ToString();
    }

    /// <summary>Text for a one-line comment or an XML doc.</summary>
    public static string Xml(string text) =>
        new string([.. text.Select(letter => IsPrintable(letter) ? letter : ' ')]).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    /// <summary>Writes a summary from text that is already XML.</summary>
    public static void Summary(this CodeWriter writer, string xml)
    {
        writer.Gap();
        if (xml.Length <= CommentWidth)
        {
            writer.Line($"/// <summary>{xml}</summary>");
            return;
        }

        writer.Line("/// <summary>");
        writer.Wrapped(xml.Split([' '], StringSplitOptions.RemoveEmptyEntries), "/// ");
        writer.Line("/// </summary>");
    }

    public static void Parameter(this CodeWriter writer, string identifier, string xml) =>
        writer.Line($"/// <param name=\"{identifier.TrimStart('@')}\">{xml}</param>");

    /// <summary>Writes words separated by spaces, as many to a line as fit.</summary>
    public static void Wrapped(this CodeWriter writer, IEnumerable<string> words, string prefix = "")
    {
        var line = new StringBuilder();
        foreach (string word in words)
        {
            if (line.Length > 0 && line.Length + word.Length >= CommentWidth)
            {
                writer.Line(prefix + line);
                line.Clear();
            }

            line.Append(line.Length > 0 ? " " : "").Append(word);
        }

        if (line.Length > 0)
        {
            writer.Line(prefix + line);
        }
    }

    private static bool IsPrintable(char letter) => char.GetUnicodeCategory(letter) is not (
        UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate or UnicodeCategory.OtherNotAssigned
        or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator);
}
