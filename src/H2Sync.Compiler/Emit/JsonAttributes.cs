namespace H2Sync.Compiler.Emit;

/// <summary>
/// System.Text.Json passes over fields and a struct's constructor unless they are marked. Not every project has it,
/// so the marks are written under a condition where that is not known.
/// </summary>
internal static class JsonAttributes
{
    public const string Include = "System.Text.Json.Serialization.JsonIncludeAttribute";

    public static void MarkField(CodeWriter writer) => Mark(writer, "JsonInclude");

    public static void MarkConstructor(CodeWriter writer) => Mark(writer, "JsonConstructor");

    private static void Mark(CodeWriter writer, string attribute)
    {
        string mark = $"[global::System.Text.Json.Serialization.{attribute}]";
        if (writer.HasJson is null)
        {
            writer.Line("#if NET5_0_OR_GREATER");
            writer.Line(mark);
            writer.Line("#endif");
        }
        else if (writer.HasJson is true)
        {
            writer.Line(mark);
        }
    }
}
