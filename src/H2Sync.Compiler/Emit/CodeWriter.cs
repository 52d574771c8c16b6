namespace H2Sync.Compiler.Emit;

/// <summary>Writes indented source text, with the same line ends on every system.</summary>
internal sealed class CodeWriter
{
    private static readonly string[] Indents = [.. Enumerable.Range(0, 16).Select(IndentOf)];

    // Joined at the end, so that each letter is copied once.
    private readonly List<string> pieces = [];
    private int depth;
    private bool atBlockStart = true;
    private bool gapPending;

    /// <summary>Whether the project that gets the code has System.Text.Json; null if that is not known.</summary>
    public bool? HasJson { get; init; }

    public void Line(string line)
    {
        if (gapPending)
        {
            pieces.Add("\n");
        }

        pieces.Add(depth < Indents.Length ? Indents[depth] : IndentOf(depth));
        pieces.Add(line);
        pieces.Add("\n");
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

    public override string ToString() => string.Concat(pieces.ToArray());

    private static string IndentOf(int depth) => new(' ', 4 * depth);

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
