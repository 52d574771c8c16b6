using H2Sync.Simulation;

namespace H2Sync;

/// <summary>A waveform for a disturbance input d. Several on the same input add up.</summary>
public sealed record Disturbance
{
    private Disturbance(DisturbanceKind kind, double size) => (Kind, Size) = (kind, size);

    internal DisturbanceKind Kind { get; }

    /// <summary>The height, area, amplitude or intensity.</summary>
    internal double Size { get; }

    internal double At { get; private init; }

    internal double Omega { get; private init; }

    internal double Phase { get; private init; }

    /// <summary>Zero, then constant.</summary>
    /// <param name="height">The value from <paramref name="at"/> on.</param>
    /// <param name="at">When the step comes, in seconds.</param>
    public static Disturbance Step(double height, double at = 0) =>
        new(DisturbanceKind.Step, Finite(height, nameof(height))) { At = Require.NotNegative(at, nameof(at)) };

    /// <summary>A Dirac impulse, which makes the state jump.</summary>
    /// <param name="area">The integral of the impulse.</param>
    /// <param name="at">When the impulse comes, in seconds.</param>
    public static Disturbance Impulse(double area, double at = 0) =>
        new(DisturbanceKind.Impulse, Finite(area, nameof(area))) { At = Require.NotNegative(at, nameof(at)) };

    /// <summary><c>amplitude * sin(omega * t + phase)</c>.</summary>
    /// <param name="amplitude">The peak value.</param>
    /// <param name="omega">The angular frequency, in radians per second, above 0.</param>
    /// <param name="phase">The phase at time 0, in radians.</param>
    public static Disturbance Sine(double amplitude, double omega, double phase = 0) =>
        new(DisturbanceKind.Sine, Finite(amplitude, nameof(amplitude)))
        {
            Omega = Require.Positive(omega, nameof(omega)),
            Phase = Finite(phase, nameof(phase)),
        };

    /// <summary>Gaussian white noise, drawn from the scenario's seed.</summary>
    /// <param name="intensity">The power spectral density: <c>E[d(t) d(s)] = intensity * delta(t - s)</c>. The cost assumes 1.</param>
    public static Disturbance Noise(double intensity = 1) => new(DisturbanceKind.Noise, Require.NotNegative(intensity, nameof(intensity)));

    /// <summary>The waveform as a .h2net file writes it.</summary>
    public override string ToString() => Kind switch
    {
        DisturbanceKind.Step => $"step({Invariant.Rounded(Size)}, at: {Invariant.Rounded(At)})",
        DisturbanceKind.Impulse => $"impulse({Invariant.Rounded(Size)}, at: {Invariant.Rounded(At)})",
        DisturbanceKind.Sine => $"sine({Invariant.Rounded(Size)}, {Invariant.Rounded(Omega)}, phase: {Invariant.Rounded(Phase)})",
        _ => $"noise({Invariant.Rounded(Size)})",
    };

    internal static double Finite(double value, string name) => Math.Abs(value) < double.PositiveInfinity
        ? value
        : throw new ArgumentOutOfRangeException(name, $"{name} is {Invariant.Rounded(value)}, but must be a finite number.");
}
