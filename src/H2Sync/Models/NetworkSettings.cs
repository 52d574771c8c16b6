namespace H2Sync;

/// <summary>The choices that shape a network's design. All are optional.</summary>
public sealed record NetworkSettings
{
    /// <summary>The cost to stay below. The design fails unless <c>cost &lt; Gamma</c>.</summary>
    public double? Gamma { get; init => field = Require.Positive(value, nameof(Gamma)); }

    /// <summary>
    /// Added to the state weight of the control Riccati equation. Unset, it is 0 where that has a stabilizing solution, else 0.001.
    /// </summary>
    public double? Epsilon { get; init => field = Require.NotNegative(value, nameof(Epsilon)); }

    /// <summary>
    /// Added to the noise weight of the observer Riccati equation. Unset, it is 0 where that has a stabilizing solution, else 0.001.
    /// </summary>
    public double? Sigma { get; init => field = Require.NotNegative(value, nameof(Sigma)); }

    /// <summary>Puts every pole of each agent's loop to the left of <c>-Decay</c>.</summary>
    public double Decay { get; init => field = Require.NotNegative(value, nameof(Decay)); }

    /// <summary>The gain on the neighbours' disagreement, which sets how fast the references agree. 1 unless set.</summary>
    public double Coupling { get; init => field = Require.Positive(value, nameof(Coupling)); } = 1;

    /// <summary>The period of the sampled controllers, in seconds. Unset, the design is continuous only.</summary>
    public double? Sample { get; init => field = Require.Positive(value, nameof(Sample)); }

    /// <summary>The format to which the sampled controllers' coefficients are rounded.</summary>
    public Precision Precision { get; init; }
}
