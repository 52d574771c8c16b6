using System.Globalization;
using H2Sync.Compiler.Emit;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace H2Sync.Generators.Translation;

/// <summary>Turns a C# number expression into .h2net text with the same value, or into null where only a run can tell.</summary>
internal sealed class ScalarTranslator(ClassReader reader, Definitions definitions, IEnumerable<IParameterSymbol> parameters)
{
    /// <summary>The token for a value known only at run time.</summary>
    public const string Unknown = "?";

    // Well inside the parser's own limit on nesting.
    private const int MaxDepth = 40;

    // Integer division and locals repeat their operands, so a chain of them would double in length at each step.
    private const int MaxLength = 10_000;

    private static readonly HashSet<string> MathFunctions =
    [
        "Sqrt", "Cbrt", "Exp", "Log", "Log10", "Sin", "Cos", "Tan", "Asin", "Acos", "Atan", "Sinh", "Cosh", "Tanh", "Abs", "Sign", "Floor",
    ];

    private readonly IParameterSymbol[] known = [.. parameters.Where(parameter => IsNumber(parameter.Type) && !definitions.IsChanged(parameter))];
    private readonly Dictionary<ISymbol, string?> named = new(SymbolEqualityComparer.Default);

    /// <summary>A <c>let</c> line for each helper member that the translated expressions use.</summary>
    public List<string> Lets { get; } = [];

    public static bool IsNumber(ITypeSymbol? type) => type?.SpecialType is SpecialType.System_Double or SpecialType.System_Int32;

    public static string? Constant(object? constant) => constant switch
    {
        double value => value < 0 ? $"({AgentDefinition.Number(value)})" : AgentDefinition.Number(value),
        float or int or uint or long or ulong or short or ushort or byte or sbyte =>
            Constant(Convert.ToDouble(constant, CultureInfo.InvariantCulture)),
        _ => null,
    };

    /// <param name="expression">What to translate.</param>
    /// <param name="owner">The member whose definition holds the expression.</param>
    public string? Translate(ExpressionSyntax expression, ISymbol owner) => Translate(expression, owner, 0);

    private string? Translate(ExpressionSyntax expression, ISymbol owner, int depth)
    {
        if (depth > MaxDepth)
        {
            return null;
        }

        if (reader.ConstantOf(expression) is { } constant)
        {
            return Constant(constant);
        }

        // Arithmetic in float or decimal rounds in its own way.
        string? text = !IsNumber(reader.TypeOf(expression)) ? null : expression switch
        {
            ParenthesizedExpressionSyntax inner => Next(inner.Expression),
            CastExpressionSyntax cast when reader.TypeOf(cast)?.SpecialType == SpecialType.System_Double => Next(cast.Expression),
            PrefixUnaryExpressionSyntax plus when plus.IsKind(SyntaxKind.UnaryPlusExpression) => Next(plus.Operand),
            PrefixUnaryExpressionSyntax minus when minus.IsKind(SyntaxKind.UnaryMinusExpression) && Next(minus.Operand) is { } operand =>
                $"(-{operand})",
            BinaryExpressionSyntax binary when Next(binary.Left) is { } left && Next(binary.Right) is { } right => Binary(binary, left, right),
            InvocationExpressionSyntax call => Call(call, Next),
            IdentifierNameSyntax => Reference(reader.SymbolOf(expression), owner, depth),
            MemberAccessExpressionSyntax access when reader.SymbolOf(access) is { } member && (member.IsStatic || access.Expression is ThisExpressionSyntax) =>
                Reference(member, owner, depth),
            _ => null,
        };
        return text?.Length <= MaxLength ? text : null;

        string? Next(ExpressionSyntax operand) => Translate(operand, owner, depth + 1);
    }

    private string? Binary(BinaryExpressionSyntax binary, string left, string right)
    {
        bool whole = reader.TypeOf(binary)?.SpecialType == SpecialType.System_Int32;
        return binary.Kind() switch
        {
            SyntaxKind.DivideExpression when whole => Truncated($"{left} / {right}"),
            SyntaxKind.ModuloExpression when whole => $"({left} - {right} * {Truncated($"{left} / {right}")})",
            SyntaxKind.AddExpression or SyntaxKind.SubtractExpression or SyntaxKind.MultiplyExpression or SyntaxKind.DivideExpression =>
                $"({left} {binary.OperatorToken.Text} {right})",
            _ => null,
        };

        static string Truncated(string quotient) => $"(sign({quotient}) * floor(abs({quotient})))";
    }

    private string? Call(InvocationExpressionSyntax call, Func<ExpressionSyntax, string?> translate)
    {
        if (reader.SymbolOf(call) is not IMethodSymbol method
            || method.ContainingType.ToDisplayString() is not ("System.Math" or "double")
            || call.ArgumentList.Arguments.Any(argument => argument.NameColon is not null))
        {
            return null;
        }

        return (method.Name, call.ArgumentList.Arguments.Select(argument => translate(argument.Expression)).ToArray()) switch
        {
            ("Pow", [{ } x, { } y]) => $"({x} ^ {y})",
            ("Log", [{ } x, { } radix]) => $"(log({x}) / log({radix}))",
            ("Ceiling", [{ } x]) => $"ceil({x})",
            ("Min" or "Max" or "Atan2", [{ } x, { } y]) => $"{method.Name.ToLowerInvariant()}({x}, {y})",
            (var name, [{ } x]) when MathFunctions.Contains(name) => $"{name.ToLowerInvariant()}({x})",
            _ => null,
        };
    }

    private string? Reference(ISymbol? symbol, ISymbol owner, int depth)
    {
        if (symbol is null or IParameterSymbol)
        {
            return known.Contains(symbol, SymbolEqualityComparer.Default) ? symbol!.Name : null;
        }

        // A record's positional property stands for its parameter.
        if (reader.Declarations(symbol).FirstOrDefault() is ParameterSyntax && SymbolEqualityComparer.Default.Equals(symbol.ContainingType, reader.Type))
        {
            return definitions.IsChanged(symbol) ? null : known.FirstOrDefault(parameter => parameter.Name == symbol.Name)?.Name;
        }

        if (definitions.Of(symbol) is not { } definition || IsReadTooEarly(symbol, definition, owner))
        {
            return null;
        }

        if (named.TryGetValue(symbol, out string? name))
        {
            return name;
        }

        // Null while it is being translated, which ends a cycle.
        named[symbol] = null;
        string? value = Translate(definition.Value, symbol, depth + 1);

        // A method's local may depend on the node index, which a let line cannot see.
        if (value is null || symbol.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Ordinary })
        {
            return named[symbol] = value;
        }

        name = $"{symbol.Name}__{Invariant.Integer(Lets.Count + 1)}";
        Lets.Add($"let {name} = {value}");
        return named[symbol] = name;
    }

    // An initializer sees zero in the fields that are set after it.
    private bool IsReadTooEarly(ISymbol read, Definition definition, ISymbol owner) =>
        read is not ILocalSymbol
        && read.IsStatic == owner.IsStatic
        && SymbolEqualityComparer.Default.Equals(read.ContainingType, owner.ContainingType)
        && owner is not ILocalSymbol { ContainingSymbol: IMethodSymbol { MethodKind: not MethodKind.Constructor } }
        && definitions.Of(owner) is { IsStored: true, Value: var reading }
        && !(definition.IsStored && definition.Value.SyntaxTree == reading.SyntaxTree && definition.Value.SpanStart < reading.SpanStart);
}
