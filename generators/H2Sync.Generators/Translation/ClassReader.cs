using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace H2Sync.Generators.Translation;

/// <summary>What the compiler knows about an attributed class, and the problems found in it.</summary>
internal sealed class ClassReader(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> models = [];

    public INamedTypeSymbol Type => type;

    public Location NameLocation => type.Locations.First(location => !IsGenerated(location.SourceTree));

    public List<Diagnostic> Problems { get; } = [];

    /// <summary>The first expression whose value is known only at run time.</summary>
    public Location? RunTimeValue { get; set; }

    /// <summary>The analyzer sees our own output and the generator does not, so both must ignore it.</summary>
    public static bool IsGenerated(SyntaxTree? tree) => tree?.FilePath.Contains(typeof(ModelGenerator).FullName) == true;

    public static IEnumerable<ISymbol> OwnMembers(INamedTypeSymbol owner) =>
        owner.GetMembers().Where(member => !member.Locations.All(location => IsGenerated(location.SourceTree)));

    public static ITypeSymbol? TypeOf(ISymbol member) => member switch
    {
        IPropertySymbol property => property.Type,
        IFieldSymbol variable => variable.Type,
        IMethodSymbol method => method.ReturnType,
        _ => null,
    };

    /// <summary>A member of the class or one that it inherits.</summary>
    public ISymbol? Member(string name)
    {
        for (INamedTypeSymbol? owner = type; owner is not null; owner = owner.BaseType)
        {
            if (owner.GetMembers(name).FirstOrDefault(member => compilation.IsSymbolAccessibleWithin(member, type)) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>Declarations in this project. An IDE also has the source of referenced projects, but a build does not.</summary>
    public IEnumerable<SyntaxNode> Declarations(ISymbol symbol) => symbol.DeclaringSyntaxReferences
        .Where(reference => compilation.ContainsSyntaxTree(reference.SyntaxTree) && !IsGenerated(reference.SyntaxTree))
        .Select(reference => reference.GetSyntax(cancellation));

    /// <summary>Every mention of a symbol inside the type that declares it.</summary>
    public IEnumerable<IdentifierNameSyntax> Mentions(ISymbol symbol) => Declarations(symbol.ContainingType)
        .SelectMany(declaration => declaration.DescendantNodes().OfType<IdentifierNameSyntax>())
        .Where(name => name.Identifier.ValueText == symbol.Name && SymbolEqualityComparer.Default.Equals(SymbolOf(name), symbol));

    public ISymbol? SymbolOf(ExpressionSyntax expression) => ModelOf(expression).GetSymbolInfo(expression, cancellation).Symbol;

    public ITypeSymbol? TypeOf(ExpressionSyntax expression) => ModelOf(expression).GetTypeInfo(expression, cancellation).Type;

    public object? ConstantOf(ExpressionSyntax expression) => expression is LiteralExpressionSyntax literal && literal.IsKind(SyntaxKind.NumericLiteralExpression)
        ? literal.Token.Value
        : ModelOf(expression).GetConstantValue(expression, cancellation).Value;

    /// <summary>Where to report a problem with a member, which may be inherited from another assembly.</summary>
    public Location LocationOf(ISymbol member) => Declarations(member).Any() ? member.Locations[0] : NameLocation;

    public void Report(DiagnosticDescriptor descriptor, Location location, string message) =>
        Problems.Add(Diagnostic.Create(descriptor, location, message));

    private SemanticModel ModelOf(SyntaxNode node)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!models.TryGetValue(node.SyntaxTree, out SemanticModel? model))
        {
            models.Add(node.SyntaxTree, model = compilation.GetSemanticModel(node.SyntaxTree));
        }

        return model;
    }
}
