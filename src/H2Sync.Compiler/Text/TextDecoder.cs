using System.Text;

namespace H2Sync.Compiler;

/// <summary>Turns bytes into text in whichever encoding an editor or a spreadsheet saved them.</summary>
internal static class TextDecoder
{
    // Windows-1252 is Latin-1 except for these, at 0x80 to 0x9F. Not every runtime has the code page itself.
    private const string Windows1252High = "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static string Decode(byte[] bytes)
    {
        Encoding? encoding = Detect(bytes);
        return encoding is null
            ? new string(Array.ConvertAll(bytes, code => code is >= 0x80 and < 0xA0 ? Windows1252High[code - 0x80] : (char)code))
            : encoding.GetString(bytes).TrimStart('\uFEFF');
    }

    /// <summary>Encodes text as <paramref name="original"/> was, with its byte-order mark if it had one.</summary>
    public static byte[] EncodeLike(byte[] original, string text)
    {
        if (Detect(original) is not { } encoding)
        {
            return [.. text.Select(letter => (byte)(letter > 0xFF ? 0x80 + Windows1252High.IndexOf(letter) : letter))];
        }

        return encoding.GetBytes(original.AsSpan().StartsWith(encoding.GetBytes("\uFEFF")) ? "\uFEFF" + text : text);
    }

    // Null stands for Windows-1252.
    private static Encoding? Detect(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, 0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ when OftenZero(bytes, 1) => Encoding.Unicode,
        _ when OftenZero(bytes, 0) => Encoding.BigEndianUnicode,
        _ => IsUtf8(bytes) ? Encoding.UTF8 : null,
    };

    // Unmarked UTF-16 shows itself by the zero high bytes of its ASCII characters.
    private static bool OftenZero(byte[] bytes, int parity)
    {
        int pairs = Math.Min(bytes.Length / 2, 2048);
        return pairs > 0 && 3 * Enumerable.Range(0, pairs).Count(pair => bytes[2 * pair + parity] == 0) > pairs;
    }

    private static bool IsUtf8(byte[] bytes)
    {
        try
        {
            return StrictUtf8.GetCharCount(bytes) >= 0;
        }
        catch (DecoderFallbackException)
        {
            // A few stray bytes among sound UTF-8 are damage, to be reported where they are. Read as Windows-1252, every accent would be garbled.
            string text = Encoding.UTF8.GetString(bytes);
            return text.Count(c => c > 127) > 2 * text.Count(c => c == '\uFFFD');
        }
    }
}
