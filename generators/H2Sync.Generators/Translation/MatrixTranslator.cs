using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace H2Sync.Generators.Translation;

/// <summary>Turns the matrix members of a class into .h2net statements.</summary>
internal sealed class MatrixTranslator(ClassReader reader, Definitions definitions, ScalarTranslator scalars)
{
    private const int MaxAliases = 16;

    /// <summary>The matrices that the class has.</summary>
    public List<string> Declared { get; } = [];

    public ModelText Statements(IReadOnlyList<string> names, bool mustBeStatic)
    {
        var statements = new ModelText();
        foreach (string name in names)
        {
            if (reader.Member(name) is not { } member)
            {
                continue;
            }

            Location location = reader.LocationOf(member);
            if (!IsMatrix(member) || (mustBeStatic && !member.IsStatic))
            {
                reader.Report(
                    CSharpRules.WrongMember,
                    location,
                    $"'{name}' must be a {(mustBeStatic ? "static " : "")}property or field of type double[][], double[,] or Matrix<double>");
                statements.Add($"{name} = {ScalarTranslator.Unknown}\n");
                continue;
            }

            Declared.Add(name);
            statements.Add(new ModelText().Add($"{name} = ").Add(Value(member, entriesMayChange: false, aliases: 0)).Add("\n"), location);
        }

        WarnOfStrayMatrices(names);
        return statements;
    }

    private static bool IsMatrix(ISymbol member) => member is IFieldSymbol or IPropertySymbol { GetMethod: not null, IsIndexer: false }
        && ClassReader.TypeOf(member)!.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString()
            is "double[][]" or "double[*,*]" or "MathNet.Numerics.LinearAlgebra.Matrix<double>" or "MathNet.Numerics.LinearAlgebra.Double.DenseMatrix";

    // A misspelt optional matrix would silently count as zero.
    private void WarnOfStrayMatrices(IReadOnlyList<string> names)
    {
        foreach (ISymbol member in ClassReader.OwnMembers(reader.Type).Where(member => !member.IsImplicitlyDeclared && IsMatrix(member)))
        {
            if (!names.Contains(member.Name) && !reader.Mentions(member).Any())
            {
                reader.Report(
                    CSharpRules.StrayMatrix,
                    member.Locations[0],
                    $"'{member.Name}' has no effect on '{reader.Type.Name}', whose matrices are called {string.Join(", ", names)}; rename or remove it");
            }
        }
    }

    private ModelText Value(ISymbol member, bool entriesMayChange, int aliases)
    {
        if (definitions.Of(member) is not { } definition || aliases > MaxAliases)
        {
            return Unknown(reader.LocationOf(member));
        }

        entriesMayChange |= definitions.IsShared(member, definition);
        if (definition.Value is IdentifierNameSyntax alias && reader.SymbolOf(alias) is { Kind: not SymbolKind.Parameter } other)
        {
            return Value(other, entriesMayChange, aliases + 1);
        }

        if (MatrixSyntax.Rows(definition.Value) is not { } rows)
        {
            return Unknown(definition.Value.GetLocation());
        }

        var matrix = new ModelText().Add("[");
        for (int i = 0; i < rows.Count; i++)
        {
            IEnumerable<string> entries = rows[i].Entries.Select(entry =>
                (entriesMayChange ? null : scalars.Translate(entry, member)) ?? Unknown(entry.GetLocation()).ToString());
            matrix.Add(i == 0 ? "" : "; ").Add(string.Join(", ", entries), rows[i].Syntax.GetLocation());
        }

        return matrix.Add("]");
    }

    private ModelText Unknown(Location location)
    {
        reader.RunTimeValue ??= location;
        return new ModelText().Add(ScalarTranslator.Unknown);
    }
}
