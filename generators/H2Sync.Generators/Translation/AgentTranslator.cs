using H2Sync.Compiler.Binding;
using Microsoft.CodeAnalysis;

namespace H2Sync.Generators.Translation;

/// <summary>Writes an <see cref="AgentAttribute"/> class as an <c>agent</c> block.</summary>
internal static class AgentTranslator
{
    private static readonly (string Keyword, string Property)[] Signals =
    [
        ("state", nameof(AgentAttribute.States)),
        ("input", nameof(AgentAttribute.Inputs)),
        ("disturbance", nameof(AgentAttribute.Disturbances)),
        ("measure", nameof(AgentAttribute.Measurements)),
        ("output", nameof(AgentAttribute.Outputs)),
    ];

    public static bool IsConstructible(INamedTypeSymbol type, Compilation compilation) =>
        Definitions.ConstructorOf(type) is { } constructor
        && compilation.IsSymbolAccessibleWithin(constructor, compilation.Assembly)
        && constructor.Parameters.All(parameter =>
            ScalarTranslator.IsNumber(parameter.Type) ? parameter.Type.SpecialType == SpecialType.System_Double : parameter.IsOptional);

    /// <returns>The matrices that the class has.</returns>
    public static IReadOnlyList<string> Write(ClassReader reader, ModelText text)
    {
        AttributeReader attribute = AttributeReader.On<AgentAttribute>(reader.Type, reader).First();
        IParameterSymbol[] parameters =
            [.. Definitions.ConstructorOf(reader.Type)?.Parameters.Where(each => ScalarTranslator.IsNumber(each.Type)) ?? []];
        var definitions = new Definitions(reader);
        var scalars = new ScalarTranslator(reader, definitions, parameters);
        var matrices = new MatrixTranslator(reader, definitions, scalars);
        ModelText statements = matrices.Statements(BoundAgent.MatrixNames, mustBeStatic: false);

        text.Add($"agent {reader.Type.Name}(");
        foreach (IParameterSymbol parameter in parameters)
        {
            string? fallback = parameter.HasExplicitDefaultValue ? ScalarTranslator.Constant(parameter.ExplicitDefaultValue) : null;
            text.Add(ReferenceEquals(parameter, parameters[0]) ? "" : ", ");
            text.Add(fallback is null ? parameter.Name : $"{parameter.Name} = {fallback}", parameter.Locations[0]);
        }

        text.Add(") {\n").Add(string.Concat(scalars.Lets.Select(line => line + "\n"))).Add(statements);
        WriteSignals(reader, attribute, text);
        text.Add(attribute.Settings(
            nameof(AgentAttribute.Effort), nameof(AgentAttribute.Noise), nameof(AgentAttribute.Epsilon), nameof(AgentAttribute.Sigma),
            nameof(AgentAttribute.Decay)));
        text.Add("}\n");
        return matrices.Declared;
    }

    private static void WriteSignals(ClassReader reader, AttributeReader attribute, ModelText text)
    {
        List<AttributeReader> limits = [.. AttributeReader.On<InputLimitAttribute>(reader.Type, reader)];
        foreach ((string keyword, string property) in Signals)
        {
            if (attribute.Named(property) is not object?[] { Length: > 0 } names)
            {
                continue;
            }

            Location location = attribute.LocationOf(property);
            var statement = new ModelText().Add(keyword);
            for (int i = 0; i < names.Length; i++)
            {
                statement.Add(i == 0 ? " " : ", ").Add(attribute.CheckedName(names[i], location));
                if (keyword == "input" && limits.Find(each => Equals(each.Positional(0), names[i])) is { } limit)
                {
                    limits.Remove(limit);
                    statement.Add(
                        $" in {ScalarTranslator.Constant(limit.Positional(1))} .. {ScalarTranslator.Constant(limit.Positional(2))}", limit.Location);
                }
            }

            text.Add(statement.Add("\n"), location);
        }

        foreach (AttributeReader limit in limits)
        {
            reader.Report(
                CSharpRules.WrongText,
                limit.LocationOf(0),
                $"'{limit.Positional(0)}' is not in this agent's Inputs, or has a limit already; name it in [Agent(Inputs = [...])] and limit it once");
        }
    }
}
