using H2Sync.Compiler.Emit.Controllers.Step;

namespace H2Sync.Compiler.Emit.Controllers;

internal static class CodeBlocks
{
    /// <summary>Writes several lines at the current depth, after a gap, whichever line ends this source was checked out with.</summary>
    public static void Paragraph(this CodeWriter writer, string text)
    {
        writer.Gap();
        foreach (string untrimmed in text.Split('\n'))
        {
            string line = untrimmed.TrimEnd();
            if (line.Length == 0)
            {
                writer.Gap();
            }
            else
            {
                writer.Line(line);
            }
        }
    }

    /// <summary>Declares a constant array, under a comment.</summary>
    public static void Table(
        this CodeWriter writer, Dialect dialect, string meaning, string type, string name, IEnumerable<string> values)
    {
        writer.Gap();
        writer.Line(dialect.Comment(meaning));
        using (writer.Block(dialect.TableDeclaration(type, dialect.Table(name)), "};"))
        {
            writer.Wrapped(values.Select(value => value + ","));
        }
    }
}
