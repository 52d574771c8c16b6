namespace H2Sync.Compiler.Emit.Controllers.C;

/// <summary>A function, given once for its declaration in a header and its definition in a source.</summary>
internal sealed record CFunction(string Comment, string Signature, Action<CodeWriter> WriteBody)
{
    public CFunction(string comment, string signature, string body)
        : this(comment, signature, writer => writer.Paragraph(body))
    {
    }

    public void Declare(CodeWriter writer) =>
        writer.Paragraph($"{(Comment.Contains('\n') ? $"/*\n * {Comment.Replace("\n", "\n * ")}\n */" : $"/* {Comment} */")}\n{Signature};");

    public void Define(CodeWriter writer)
    {
        writer.Gap();
        using CodeWriter.Scope body = writer.Block(Signature);
        WriteBody(writer);
    }
}
