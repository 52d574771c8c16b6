using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Diagnostics;

/// <summary>Makes the edits that diagnostics offer.</summary>
internal static class Fixes
{
    public static Fix Transpose(string name, Expression value)
    {
        string text = value switch
        {
            TransposeExpression transpose => transpose.Operand.Span.Text,
            ChainExpression => $"({value.Span.Text})'",
            _ => value.Span.Text + "'",
        };
        return new Fix($"Transpose '{name}'", FixKind.Transpose, [new TextEdit(value.Span, text)]) { Name = name };
    }

    /// <summary>Adds a statement at the end of a block.</summary>
    public static Fix AddStatement(FixKind kind, string name, SourceSpan block, string statement)
    {
        SourceFile file = block.File;
        SourceSpan brace = file.Span(block.End - 1, block.End);
        int lineStart = brace.Start - file.PositionOf(brace.Start).Column;
        TextEdit edit = brace.IsFirstOnLine
            ? new TextEdit(file.Span(lineStart, lineStart), $"    {statement}{file.LineEnd}")
            : new TextEdit(brace with { Length = 0 }, $"; {statement} ");
        return new Fix($"Add '{statement}'", kind, [edit]) { Name = name };
    }
}
