using System.Globalization;

namespace H2Sync.Compiler.Syntax;

/// <summary>Reads a number with a decimal point, whatever the culture.</summary>
internal static class NumberText
{
    private const int LongestPlain = 15;

    /// <summary>False unless the text is a finite number. Any kind of minus will do.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        if (TryParsePlain(text, out value))
        {
            return true;
        }

        foreach (char c in text)
        {
            text = c > 127 && Characters.IsMinus(c) ? text.ToString().Replace(c, '-').AsSpan() : text;
        }

#if NET
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
#else
        bool isNumber = double.TryParse(text.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
#endif
        return isNumber && Math.Abs(value) <= double.MaxValue;
    }

    // Most numbers are a few digits and a point. Their digits and their scale are exact, so the quotient rounds once.
    private static bool TryParsePlain(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        if (text.Length is 0 or > LongestPlain || text[0] == '.')
        {
            return false;
        }

        long digits = 0;
        long scale = 0;
        foreach (char c in text)
        {
            if (c is >= '0' and <= '9')
            {
                digits = 10 * digits + (c - '0');
                scale *= 10;
            }
            else if (c == '.' && scale == 0)
            {
                scale = 1;
            }
            else
            {
                return false;
            }
        }

        value = digits / (double)Math.Max(scale, 1);
        return true;
    }
}
