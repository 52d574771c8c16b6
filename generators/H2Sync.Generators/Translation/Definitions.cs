using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace H2Sync.Generators.Translation;

/// <summary>The one expression that gives a symbol its value.</summary>
/// <param name="Value">The expression.</param>
/// <param name="IsStored">Whether it is evaluated once and kept, as for a field, or on every read.</param>
internal readonly record struct Definition(ExpressionSyntax Value, bool IsStored);

/// <summary>
/// Finds what a member or local stands for. Wherever its value at run time could be another, there is no answer: a design checked
/// with the wrong numbers would be worse than one that moves to run time.
/// </summary>
internal sealed class Definitions(ClassReader reader)
{
    /// <summary>The constructor whose parameters are an agent's: the primary one, or the only one.</summary>
    public static IMethodSymbol? ConstructorOf(INamedTypeSymbol type)
    {
        IMethodSymbol[] written = [.. type.InstanceConstructors.Where(constructor => !IsCopyConstructor(constructor))];
        return written.Length == 1
            ? written[0]
            : written.FirstOrDefault(constructor => constructor.DeclaringSyntaxReferences.Any(part => part.GetSyntax() is TypeDeclarationSyntax));

        bool IsCopyConstructor(IMethodSymbol constructor) =>
            constructor.Parameters is [var only] && SymbolEqualityComparer.Default.Equals(only.Type, type);
    }

    public bool IsChanged(ISymbol symbol) => reader.Mentions(symbol).Any(IsWrite);

    /// <summary>Whether code other than another member's whole body holds this array, and so could change its entries.</summary>
    public bool IsShared(ISymbol array, Definition definition) => definition.IsStored && reader.Mentions(array).Select(WithReceiver).Any(
        mention => mention.Parent is not (ArrowExpressionClauseSyntax or ReturnStatementSyntax) && mention.Parent != definition.Value.Parent);

    public Definition? Of(ISymbol symbol)
    {
        if ((symbol.IsVirtual || symbol.IsOverride) && !symbol.IsSealed && !reader.Type.IsSealed)
        {
            return null;
        }

        return (symbol, reader.Declarations(symbol).FirstOrDefault()) switch
        {
            (ILocalSymbol, VariableDeclaratorSyntax { Initializer.Value: var value }) when !IsChanged(symbol) =>
                new Definition(value, IsStored: true),
            (IFieldSymbol { IsReadOnly: true }, VariableDeclaratorSyntax variable) => Stored(symbol, variable.Initializer),
            (IPropertySymbol { SetMethod: null }, PropertyDeclarationSyntax property) => OfProperty(symbol, property),
            (IMethodSymbol, MethodDeclarationSyntax method) => Returned(method.ExpressionBody, method.Body),
            _ => null,
        };
    }

    private static ExpressionSyntax WithReceiver(IdentifierNameSyntax name) =>
        name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name;

    private static bool IsWrite(IdentifierNameSyntax name)
    {
        SyntaxNode target = WithReceiver(name);
        while (target.Parent is ParenthesizedExpressionSyntax or TupleExpressionSyntax or ArgumentSyntax { Parent: TupleExpressionSyntax })
        {
            target = target.Parent;
        }

        return target.Parent switch
        {
            AssignmentExpressionSyntax assignment => assignment.Left == target,
            ArgumentSyntax argument => !argument.RefKindKeyword.IsKind(SyntaxKind.None),
            { } other => other.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PreDecrementExpression or SyntaxKind.RefExpression
                or SyntaxKind.PostIncrementExpression or SyntaxKind.PostDecrementExpression or SyntaxKind.AddressOfExpression,
            null => false,
        };
    }

    private static Definition? Returned(ArrowExpressionClauseSyntax? arrow, BlockSyntax? body) => (arrow, body) switch
    {
        ({ Expression: var value }, _) => new Definition(value, IsStored: false),
        (_, { Statements: [.., ReturnStatementSyntax { Expression: { } value }] statements })
            when statements.Count(statement => statement is not LocalDeclarationStatementSyntax) == 1 => new Definition(value, IsStored: false),
        _ => null,
    };

    private Definition? OfProperty(ISymbol symbol, PropertyDeclarationSyntax property) => property.AccessorList?.Accessors.FirstOrDefault() switch
    {
        null => Returned(property.ExpressionBody, null),
        { Body: null, ExpressionBody: null } => Stored(symbol, property.Initializer),
        var getter => Returned(getter.ExpressionBody, getter.Body),
    };

    private Definition? Stored(ISymbol member, EqualsValueClauseSyntax? initializer) =>
        (initializer, reader.Mentions(member).Where(IsWrite).Select(WithReceiver).ToList()) switch
        {
            ({ Value: var value }, []) => new Definition(value, IsStored: true),
            (null, [{ Parent: AssignmentExpressionSyntax assignment }]) when AlwaysRuns(assignment, member) =>
                new Definition(assignment.Right, IsStored: true),
            _ => null,
        };

    private static bool AlwaysRuns(AssignmentExpressionSyntax assignment, ISymbol member) =>
        assignment.IsKind(SyntaxKind.SimpleAssignmentExpression)
        && (assignment.Parent is ExpressionStatementSyntax or ArrowExpressionClauseSyntax ? assignment.Parent : null) is { } statement
        && (statement.Parent is BlockSyntax block ? block.Parent : statement.Parent) is ConstructorDeclarationSyntax constructor
        && !constructor.DescendantNodes().Any(node => node is ReturnStatementSyntax or GotoStatementSyntax)
        && ConstructorOf(member.ContainingType)?.DeclaringSyntaxReferences.Any(part => part.GetSyntax() == constructor) == true;
}
