using H2Sync.Compiler.Diagnostics;

namespace H2Sync.Generators;

/// <summary>How a diagnostic tells the code fixes what would mend it.</summary>
internal static class FixProperties
{
    public const string Kind = nameof(Kind), Name = nameof(Name), Rows = nameof(Rows), Columns = nameof(Columns);

    public const string Transpose = nameof(FixKind.Transpose), AddMissingMatrix = nameof(FixKind.AddMissingMatrix);

    public static string NotPartialId => CSharpRules.NotPartial.Id;

    public static string[] MatrixIds => [DiagnosticCatalog.WrongShape.Id, DiagnosticCatalog.IncompleteAgent.Id];


}
