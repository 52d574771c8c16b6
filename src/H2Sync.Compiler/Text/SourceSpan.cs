using H2Sync.Compiler.Diagnostics;

namespace H2Sync.Compiler;

/// <summary>A stretch of a file, in UTF-16 code units.</summary>
internal readonly record struct SourceSpan(SourceFile File, int Start, int Length)
{
    public int End => Start + Length;

    public string Text => File.Text.Substring(Start, Length);

    /// <summary>"line 3", as a message cites it.</summary>
    public string Line => "line " + Invariant.Integer(File.LineNumberOf(Start));

    /// <summary>Whether only spaces stand before it on its line.</summary>
    public bool IsFirstOnLine => File.PositionOf(Start).Column is var column && File.Text.AsSpan(Start - column, column).IsWhiteSpace();

    /// <summary>The text for a message: on one line, and shortened if it is long.</summary>
    public string Excerpt => Wording.Shorten(File.Text.Substring(Start, Math.Min(Length, 200)));

    /// <summary>From the start of this span to the end of another.</summary>
    public SourceSpan Through(SourceSpan last) => this with { Length = Math.Max(0, last.End - Start) };

    /// <summary>Whether a cursor at this offset is in the span or at one of its ends.</summary>
    public bool Touches(int offset) => Start <= offset && offset <= End;

    /// <summary>"carts.h2net(3,9)".</summary>
    public override string ToString()
    {
        (int line, int column) = File.PositionOf(Start);
        return $"{File.Path}({Invariant.Integer(line + 1)},{Invariant.Integer(column + 1)})";
    }
}
