namespace H2Sync.Compiler.Diagnostics;

/// <summary>Phrases that messages share.</summary>
internal static class Wording
{
    private const int LongestExcerpt = 60;
    private const int LongestList = 12;

    public static string Quote(string text) => text == "'" ? "a single quote" : $"'{text}'";

    /// <summary>"a, b and c".</summary>
    public static string List(IReadOnlyList<string> items, string conjunction = "and") => items.Count switch
    {
        0 => "none",
        1 => items[0],
        > LongestList => $"{string.Join(", ", items.Take(LongestList))} and {Invariant.Integer(items.Count - LongestList)} more",
        _ => $"{string.Join(", ", items.Take(items.Count - 1))} {conjunction} {items[^1]}",
    };

    /// <summary>"'a', 'b' and 'c'".</summary>
    public static string Names(IEnumerable<string> names, string conjunction = "and") => List([.. names.Select(Quote)], conjunction);

    /// <summary>Makes a user's text fit in a message: one short line, with nothing that a terminal would obey.</summary>
    public static string Shorten(string text)
    {
        string line = string.Join(" ", text.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
        line = line.Length > LongestExcerpt ? line.Substring(0, LongestExcerpt - 3) + "..." : line;
        return new string([.. line.Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? '?' : c)]);
    }

    /// <summary>A value in full, so that 2.0000001 is not said to be 2.</summary>
    public static string Number(double value) =>
        double.IsNaN(value) ? "not a number" : double.IsInfinity(value) ? "infinite" : Invariant.Exact(value);
}
