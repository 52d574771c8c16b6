using System.Globalization;

namespace H2Sync;

/// <summary>The one place where numbers become text, whatever the culture.</summary>
internal static class Invariant
{
    /// <summary>The fewest of 15, 16 or 17 digits that read back as the same number.</summary>
    public static string Exact(double value)
    {
        // "R" does not round-trip on .NET Framework, where Visual Studio runs the generator.
        foreach (string format in (ReadOnlySpan<string>)["G15", "G16"])
        {
            string text = Format(value, format);
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double read) && read == value)
            {
                return text;
            }
        }

        return Format(value, "G17");
    }

    /// <summary>A number for people to read.</summary>
    public static string Rounded(double value, int digits = 4) => Format(value, "G" + Integer(digits));

    public static string Integer(long value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>"1 state", "2 states".</summary>
    public static string Count(long count, string noun) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"2x3".</summary>
    public static string Shape(int rows, int columns) => $"{Integer(rows)}x{Integer(columns)}";

    // Runtimes disagree on how to print a negative zero.
    private static string Format(double value, string format) => value == 0
        ? "0"
        : value.ToString(format, CultureInfo.InvariantCulture).Replace("E+0", "e").Replace("E+", "e").Replace("E-0", "e-").Replace("E-", "e-");
}
