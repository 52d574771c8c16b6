using H2Sync.Compiler.Diagnostics;
using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Binding;

/// <summary>Binds the right side of a <c>disturb</c> statement.</summary>
internal static class Waveforms
{
    private static readonly Parameter At = new("at", ValueRule.NotNegative, 0);

    private static readonly Dictionary<string, (Parameter[] Parameters, Func<double[], Disturbance> Create)> Shapes = new()
    {
        ["step"] = ([new("height", ValueRule.Finite), At], values => Disturbance.Step(values[0], values[1])),
        ["impulse"] = ([new("area", ValueRule.Finite), At], values => Disturbance.Impulse(values[0], values[1])),
        ["sine"] = (
            [new("amplitude", ValueRule.Finite), new("omega", ValueRule.Positive), new("phase", ValueRule.Finite, 0)],
            values => Disturbance.Sine(values[0], values[1], values[2])),
        ["noise"] = ([new("intensity", ValueRule.NotNegative, 1)], values => Disturbance.Noise(values[0])),
    };

    public static IEnumerable<string> Names => Shapes.Keys;

    /// <summary>A function that gives the waveform of the current round. Either is null after an error.</summary>
    public static Func<Disturbance?>? Bind(CallExpression call, Repetition rounds)
    {
        BindingContext context = rounds.Evaluator.Context;
        if (!Shapes.TryGetValue(call.Target.Text, out var shape))
        {
            context.ReportUnknown(call.Target, $"there is no waveform '{call.Target}'", Names, $"use {Wording.Names(Names, "or")}");
            return null;
        }

        Parameter[] parameters = shape.Parameters;
        int required = parameters.Count(parameter => parameter.Default is null);
        if (Arguments.MatchShape(context, call, required, [.. parameters.Select(parameter => parameter.Name)]) is not { } written)
        {
            return null;
        }

        Operand?[] operands = [.. parameters.Select((parameter, i) =>
            written[i] is { } value ? rounds.Evaluator.Scalar(value, parameter.Label, parameter.Rule) : Operand.Constant(parameter.Default!.Value))];
        return operands.Contains(null) ? null : () =>
        {
            double[] values =
                [.. parameters.Select((parameter, i) => rounds.Read(operands[i]!.Value, parameter.Rule, parameter.Label, call.Span) ?? double.NaN)];
            return values.Any(double.IsNaN) ? null : shape.Create(values);
        };
    }

    private sealed record Parameter(string Name, ValueRule Rule, double? Default = null)
    {
        public string Label { get; } = $"'{Name}'";
    }
}
