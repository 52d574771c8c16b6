using System.Globalization;

namespace H2Sync.Compiler.Syntax;

/// <summary>Reads a number with a decimal point, whatever the culture.</summary>
internal static class NumberText
{
    /// <summary>False unless the text is a finite number. Any kind of minus will do.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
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
}
