using H2Sync.Numerics;

namespace H2Sync.Simulation;

/// <summary>A sudden change: an impulse on the disturbance <c>Index</c>, or an addition to the waveform state <c>Index</c>.</summary>
internal readonly record struct Jump(double Time, bool IsImpulse, int Index, double Size);

/// <summary>
/// The disturbances of one node. Steps and sines are the outputs of a small system of waveform states, which is solved
/// together with the node; so all that ever happens from outside is a <see cref="Jump"/>, or noise.
/// </summary>
internal sealed class NodeForcing
{
    // A constant has omega 0 and one state; a sine has two, (sin, cos).
    private readonly List<(int Signal, double Omega, int FirstState)> waves = [];
    private readonly List<Jump> jumps = [];
    private double[] intensities = [];

    public static NodeForcing None { get; } = new();

    public IReadOnlyList<Jump> Jumps => jumps;

    public bool HasJumps => jumps.Count > 0;

    public bool IsNoisy => intensities.Length > 0;

    public int WaveStateCount { get; private set; }

    public double HighestFrequency { get; private set; }

    public int ShapeHash => waves.Count == 0 && !IsNoisy ? 0 : (HighestFrequency + intensities.Sum()).GetHashCode();

    public FlatMatrix WaveDynamics
    {
        get
        {
            var dynamics = new FlatMatrix(WaveStateCount, WaveStateCount);
            foreach ((_, double omega, int first) in waves.Where(wave => wave.Omega > 0))
            {
                (dynamics[first, first + 1], dynamics[first + 1, first]) = (omega, -omega);
            }

            return dynamics;
        }
    }

    public FlatMatrix WaveOutput(int signalCount)
    {
        var output = new FlatMatrix(signalCount, WaveStateCount);
        foreach ((int signal, _, int first) in waves)
        {
            output[signal, first] = 1;
        }

        return output;
    }

    public double Intensity(int signal) => intensities[signal];

    public bool HasShapeOf(NodeForcing other) =>
        this == other || (HasJumps == other.HasJumps && waves.SequenceEqual(other.waves) && intensities.SequenceEqual(other.intensities));

    public void Add(Disturbance disturbance, int signal, int signalCount)
    {
        switch (disturbance.Kind)
        {
            case DisturbanceKind.Impulse:
                jumps.Add(new Jump(disturbance.At, IsImpulse: true, signal, disturbance.Size));
                break;
            case DisturbanceKind.Step:
                jumps.Add(new Jump(disturbance.At, IsImpulse: false, FirstStateOf(signal, 0), disturbance.Size));
                break;
            case DisturbanceKind.Sine:
                int first = FirstStateOf(signal, disturbance.Omega);
                jumps.Add(new Jump(0, IsImpulse: false, first, disturbance.Size * Math.Sin(disturbance.Phase)));
                jumps.Add(new Jump(0, IsImpulse: false, first + 1, disturbance.Size * Math.Cos(disturbance.Phase)));
                break;
            case DisturbanceKind.Noise when disturbance.Size > 0:
                intensities = IsNoisy ? intensities : new double[signalCount];
                intensities[signal] += disturbance.Size;
                break;
        }
    }

    private int FirstStateOf(int signal, double omega)
    {
        int known = waves.FindIndex(wave => wave.Signal == signal && wave.Omega == omega);
        if (known >= 0)
        {
            return waves[known].FirstState;
        }

        waves.Add((signal, omega, WaveStateCount));
        WaveStateCount += omega > 0 ? 2 : 1;
        HighestFrequency = Math.Max(HighestFrequency, omega);
        return waves[^1].FirstState;
    }
}
