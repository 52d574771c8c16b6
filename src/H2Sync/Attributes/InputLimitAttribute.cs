namespace H2Sync;

/// <summary>Limits one input of an agent to what its actuator can deliver.</summary>
/// <param name="input">A name from <see cref="AgentAttribute.Inputs"/>.</param>
/// <param name="minimum">The lowest value.</param>
/// <param name="maximum">The highest value.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class InputLimitAttribute(string input, double minimum, double maximum) : Attribute
{
    /// <summary>The input's name.</summary>
    public string Input { get; } = input;

    /// <summary>The lowest value.</summary>
    public double Minimum { get; } = minimum;

    /// <summary>The highest value.</summary>
    public double Maximum { get; } = maximum;
}
