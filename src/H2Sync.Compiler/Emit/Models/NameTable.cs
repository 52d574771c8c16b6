using System.Buffers.Binary;
using System.Text;

namespace H2Sync.Compiler.Emit;

/// <summary>Declares an array of node names.</summary>
internal static class NameTable
{
    // All the string literals of an assembly must fit in 8 million characters.
    private const int MostCharacters = 200_000;

    public static void Write(CodeWriter writer, string variable, string[] names)
    {
        if (names.Sum(name => (long)name.Length) <= MostCharacters)
        {
            Statements.WriteTable(writer, "string", variable, names.Select(CSharpText.Quoted));
            return;
        }

        // No name holds a NUL, as no source file may.
        byte[] text = Encoding.UTF8.GetBytes(string.Join("\0", names));
        int length = text.Length, words = (length + 7) / 8;
        Array.Resize(ref text, 8 * words);
        writer.Line("// Too many names for string literals: these are UTF-8, eight bytes to a number.");
        Statements.WriteTable(
            writer, "long", "packed",
            Enumerable.Range(0, words).Select(word => Invariant.Integer(BinaryPrimitives.ReadInt64LittleEndian(text.AsSpan(8 * word)))));
        writer.Line($"byte[] text = new byte[{Invariant.Integer(length)}];");
        using (writer.Block("for (int at = 0; at < text.Length; at++)"))
        {
            writer.Line("text[at] = (byte)((packed[at / 8] >> (8 * (at % 8))) & 255);");
        }

        writer.Gap();
        writer.Line($"string[] {variable} = global::System.Text.Encoding.UTF8.GetString(text).Split('\\0');");
    }
}
