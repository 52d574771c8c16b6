using System.Globalization;

namespace H2Sync;

/// <summary>The one place where numbers become text, whatever the culture.</summary>
internal static class Invariant
{
    private const long FractionBits = (1L << 52) - 1;

    private static readonly char[] Leading = ['-', '0', '.'];

    // On .NET Framework, where Visual Studio runs the generator, "R" is not the shortest text and may not read back.
    private static readonly bool PrintsShortest = Format(0.1 + 0.7, "R") == "0.7999999999999999";

    /// <summary>The fewest of 15, 16 or 17 digits that read back as the same number.</summary>
    public static string Exact(double value)
    {
        // The shortest text tells how many digits it takes, and spares the trials.
        if (PrintsShortest && Math.Abs(value) is 0 or (> 1e-300 and < 1e15))
        {
            string shortest = Format(value, "R");
            int digits = DigitsOf(shortest);
            if (digits <= 15)
            {
                return shortest;
            }

            // Below a power of two the numbers lie closer, so the nearest text of that length may not read back.
            if ((BitConverter.DoubleToInt64Bits(value) & FractionBits) != 0)
            {
                return Format(value, digits == 16 ? "G16" : "G17");
            }
        }

        return ExactByTrials(value);
    }

    /// <summary>What <see cref="Exact"/> gives, on any runtime.</summary>
    public static string ExactByTrials(double value)
    {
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

    private static int DigitsOf(string number)
    {
        string digits = number.TrimStart(Leading);
        int length = digits.IndexOf('e') is >= 0 and var exponent ? exponent : digits.Length;
        return digits.IndexOf('.') >= 0 ? length - 1 : length;
    }

    // Runtimes disagree on how to print a negative zero.
    private static string Format(double value, string format)
    {
        string text = value == 0 ? "0" : value.ToString(format, CultureInfo.InvariantCulture);
        return text.IndexOf('E') >= 0
            ? text.Replace("E+0", "e").Replace("E+", "e").Replace("E-0", "e-").Replace("E-", "e-")
            : text;
    }
}
