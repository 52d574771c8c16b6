using System.Text;

namespace H2Sync.Compiler.Emit;

/// <summary>Writes indented source text, with the same line ends on every system.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder text = new();
    private int depth;
    private bool atBlockStart = true;
    private bool gapPending;

    public void Line(string line)
    {
        if (gapPending)
        {
            text.Append('\n');
        }

        text.Append(' ', 4 * depth).Append(line).Append('\n');
        atBlockStart = gapPending = false;
    }

    /// <summary>Asks for one empty line, which is dropped at the start or end of a block.</summary>
    public void Gap() => gapPending = !atBlockStart;

    /// <summary>Writes a header and an opening brace; disposing the result closes it.</summary>
    public Scope Block(string header, string close = "}", string open = "{")
    {
        Line(header);
        Line(open);
        return Indent(close);
    }

    public Scope Indent(string? close = null)
    {
        depth++;
        atBlockStart = true;
        return new Scope(this, close);
    }

    public override string ToString() => text.ToString();

    public readonly struct Scope(CodeWriter writer, string? close) : IDisposable
    {
        public void Dispose()
        {
            writer.depth--;
            writer.gapPending = false;
            if (close is not null)
            {
                writer.Line(close);
            }
        }
    }
}
