using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace H2Sync.Generators.Translation;

/// <summary>Writes a <see cref="NetworkAttribute"/> class as a <c>network</c> block.</summary>
internal sealed class NetworkTranslator
{
    private readonly ClassReader reader;
    private readonly Definitions definitions;
    private readonly ScalarTranslator scalars;

    public NetworkTranslator(ClassReader reader)
    {
        this.reader = reader;
        definitions = new Definitions(reader);
        scalars = new ScalarTranslator(reader, definitions, NodeMembers.OfType<IMethodSymbol>().SelectMany(method => method.Parameters));
    }

    /// <summary>The attributed classes of this project that its nodes use.</summary>
    public List<INamedTypeSymbol> Agents { get; } = [];

    private IEnumerable<ISymbol> NodeMembers =>
        reader.Type.GetMembers().Where(member => member.GetAttributes().Any(AttributeReader.Is<NodeAttribute>));

    /// <summary>A dotted name as it was written, without <c>global::</c>, <c>@</c> or spaces.</summary>
    public static string NameOf(TypeSyntax type) => type switch
    {
        QualifiedNameSyntax qualified => $"{NameOf(qualified.Left)}.{NameOf(qualified.Right)}",
        AliasQualifiedNameSyntax aliased => NameOf(aliased.Name),
        NullableTypeSyntax nullable => NameOf(nullable.ElementType),
        SimpleNameSyntax simple => simple.Identifier.ValueText,
        _ => "_",
    };

    /// <returns>The matrices that the class has.</returns>
    public IReadOnlyList<string> Write(ModelText text)
    {
        AttributeReader attribute = AttributeReader.On<NetworkAttribute>(reader.Type, reader).First();
        var matrices = new MatrixTranslator(reader, definitions, scalars);
        var body = new ModelText();
        foreach (ISymbol member in NodeMembers)
        {
            WriteNode(member, body);
        }

        body.Add(matrices.Statements(["S", "R"], mustBeStatic: true));
        LinkTranslator.Write(reader, body);
        foreach (AttributeReader follow in AttributeReader.On<FollowAttribute>(reader.Type, reader))
        {
            string family = ((Reference)(follow.Positional(0) as int? ?? 0)).ToString().ToLowerInvariant();
            string? omega = ScalarTranslator.Constant(follow.Named(nameof(FollowAttribute.Omega)));
            if ((family == "sine") == (omega is null))
            {
                reader.Report(CSharpRules.WrongText, follow.Location, "Omega, in radians per second, must be set for a sine and only for a sine");
            }

            body.Add($"follow {family}{(family == "sine" ? $"({omega ?? "1"})" : "")}\n", follow.Location);
        }

        body.Add(attribute.Settings(
            nameof(NetworkAttribute.Gamma), nameof(NetworkAttribute.Epsilon), nameof(NetworkAttribute.Sigma),
            nameof(NetworkAttribute.Decay), nameof(NetworkAttribute.Coupling), nameof(NetworkAttribute.Sample)));
        if (attribute.Named(nameof(NetworkAttribute.Precision)) is (int)Precision.Single)
        {
            body.Add("precision = single\n", attribute.LocationOf(nameof(NetworkAttribute.Precision)));
        }

        text.Add($"network {reader.Type.Name} {{\n").Add(string.Concat(scalars.Lets.Select(line => line + "\n"))).Add(body).Add("}\n");
        return matrices.Declared;
    }

    private void WriteNode(ISymbol member, ModelText text)
    {
        AttributeReader attribute = AttributeReader.On<NodeAttribute>(member, reader).First();
        string? first = ScalarTranslator.Constant(attribute.Positional(0)), last = ScalarTranslator.Constant(attribute.Positional(1));
        bool isArray = member is IMethodSymbol { Arity: 0, Parameters: [{ Type.SpecialType: SpecialType.System_Int32, RefKind: RefKind.None }] };
        TypeSyntax? written = reader.Declarations(member).FirstOrDefault() switch
        {
            PropertyDeclarationSyntax property => property.Type,
            MethodDeclarationSyntax method => method.ReturnType,
            VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax variable } => variable.Type,
            _ => null,
        };
        if (!member.IsStatic || written is null || isArray != first is not null || isArray != member is IMethodSymbol
            || ClassReader.TypeOf(member) is not INamedTypeSymbol { SpecialType: SpecialType.None, Arity: 0 } agent)
        {
            reader.Report(
                CSharpRules.WrongMember,
                member.Locations[0],
                $"'{member.Name}' cannot be a node: write '[Node] static Car {member.Name} => new(...);', "
                + $"or for an array '[Node(1, 4)] static Car {member.Name}(int i) => new(...);'");
            return;
        }

        // An agent from a .h2net file is no type yet while the generator runs, so it goes by the name that was written.
        string container = ClassTranslation.ContainerOf(agent);
        string name = agent.TypeKind == TypeKind.Error ? NameOf(written) : container.Length == 0 ? agent.Name : $"{container}.{agent.Name}";
        if (ClassTranslation.IsAgent(agent) && reader.Declarations(agent).Any())
        {
            Agents.Add(agent);
        }

        var statement = new ModelText().Add($"node {member.Name}");
        if (member is IMethodSymbol { Parameters: [var index] })
        {
            statement.Add($"[{index.Name} in {first} .. {last}]", attribute.Location);
        }

        statement.Add(" = ").Add(name, written.GetLocation()).Add($"({Arguments(member, agent) ?? ScalarTranslator.Unknown})\n");
        text.Add(statement, member.Locations[0]);
    }

    private string? Arguments(ISymbol member, INamedTypeSymbol agent)
    {
        ExpressionSyntax? value = definitions.Of(member)?.Value;
        if (value is not BaseObjectCreationExpressionSyntax { Initializer: null, ArgumentList: { } list } creation
            || (creation is ObjectCreationExpressionSyntax { Type: var created } && NameOf(created).Split('.')[^1] != agent.Name))
        {
            return RunTime(value?.GetLocation() ?? member.Locations[0]);
        }

        // Only a class that a user wrote can have other constructors, or parameters that are not numbers.
        IMethodSymbol? constructor = ClassTranslation.IsAgent(agent) ? reader.SymbolOf(creation) as IMethodSymbol : null;
        if (constructor is not null && !SymbolEqualityComparer.Default.Equals(constructor, Definitions.ConstructorOf(agent)))
        {
            return RunTime(creation.GetLocation());
        }

        List<string> arguments = [];
        for (int position = 0; position < list.Arguments.Count; position++)
        {
            ArgumentSyntax argument = list.Arguments[position];
            string? name = argument.NameColon?.Name.Identifier.ValueText ?? constructor?.Parameters.ElementAtOrDefault(position)?.Name;
            if (constructor is not null && !constructor.Parameters.Any(parameter => parameter.Name == name && ScalarTranslator.IsNumber(parameter.Type)))
            {
                continue;
            }

            if (scalars.Translate(argument.Expression, member) is not { } translated)
            {
                return RunTime(argument.GetLocation());
            }

            // C# lets a name label an argument in its own position, before unnamed ones; .h2net does not.
            bool unnamedFollows = constructor is null && list.Arguments.Skip(position).Any(later => later.NameColon is null);
            arguments.Add(name is null || unnamedFollows ? translated : $"{name}: {translated}");
        }

        return string.Join(", ", arguments);
    }

    private string? RunTime(Location location)
    {
        reader.RunTimeValue ??= location;
        return null;
    }
}
