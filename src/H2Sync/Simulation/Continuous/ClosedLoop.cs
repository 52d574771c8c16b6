using H2Sync.Numerics;

namespace H2Sync.Simulation;

/// <summary>
/// A kind of node under the continuous protocol. Its state X is x, the observer's error e = x - w, the waveform states, and
/// for a limited node the constant 1. The observer gets the limited u, so e does not depend on the inputs.
/// </summary>
internal sealed class ClosedLoop
{
    private const long CacheBytes = 256 << 20;
    private const int MostRegimes = 64;

    private readonly FlatMatrix s;
    private readonly int cacheSize;
    private List<Regime>? saturated;

    public ClosedLoop(NodeKind kind, ScenarioPlan plan, int kindCount)
    {
        (Kind, s) = (kind, plan.Design.Network.Exosystem.FlatS);
        (Plant plant, AgentDesign gains, int n) = (kind.Plant, kind.Gains, kind.StateCount);
        Size = 2 * n + kind.Forcing.WaveStateCount + (kind.IsLimited ? 1 : 0);

        // u = F (x - e - Pi v) + Gamma v
        StateGain = new FlatMatrix(kind.InputCount, Size);
        StateGain.SetBlock(0, 0, gains.F);
        StateGain.SetBlock(0, n, -1 * gains.F);
        ReferenceGain = gains.Gamma - gains.F * gains.Pi;

        // x' = ... + E d,  e' = ... + (E - G D1) d
        DisturbanceInput = new FlatMatrix(Size, plant.E.Columns);
        DisturbanceInput.SetBlock(0, 0, plant.E);
        DisturbanceInput.SetBlock(n, 0, plant.E - gains.G * plant.D1);

        double drive = Math.Max(plan.ReferenceFrequency, kind.Forcing.HighestFrequency);
        ControllerRate = kind.Node.ControllerPoles.Max(pole => pole.Magnitude);
        ResolvingStep = 0.17 / Math.Max(Math.Max(ControllerRate, kind.Node.ObserverPoles.Max(pole => pole.Magnitude)), drive);
        long transitionBytes = 8L * (Size * Size + Transition.Terms * n * s.Rows) + 200;
        cacheSize = (int)Math.Max(1, Math.Min(64, CacheBytes / transitionBytes / kindCount));
        Unsaturated = Build(new Side[kind.InputCount]);
    }

    public NodeKind Kind { get; }

    public int Size { get; }

    public FlatMatrix StateGain { get; }

    public FlatMatrix ReferenceGain { get; }

    public FlatMatrix DisturbanceInput { get; }

    /// <summary>The magnitude of the fastest pole that a limit can change.</summary>
    public double ControllerRate { get; }

    /// <summary>A step short enough to come within 0.4% of the peaks of the fastest transient.</summary>
    public double ResolvingStep { get; }

    public Regime Unsaturated { get; }

    public Regime RegimeOf(Side[] sides)
    {
        if (sides.SequenceEqual(Unsaturated.Sides))
        {
            return Unsaturated;
        }

        lock (Unsaturated)
        {
            saturated = saturated?.Count < MostRegimes ? saturated : [];
            if (saturated.Find(known => sides.SequenceEqual(known.Sides)) is not { } regime)
            {
                saturated.Add(regime = Build([.. sides]));
            }

            return regime;
        }
    }

    public void Apply(Jump jump, Rows state)
    {
        if (!jump.IsImpulse)
        {
            state[2 * Kind.StateCount + jump.Index, 0] += jump.Size;
            return;
        }

        for (int row = 0; row < Size; row++)
        {
            state[row, 0] += jump.Size * DisturbanceInput[row, jump.Index];
        }
    }

    private Regime Build(Side[] sides)
    {
        // A saturated input is its limit times the constant state.
        FlatMatrix stateGain = StateGain.Copy(), referenceGain = ReferenceGain.Copy();
        for (int input = 0; input < sides.Length; input++)
        {
            if (sides[input] != Side.Within)
            {
                stateGain.SetBlock(input, 0, new FlatMatrix(1, Size));
                referenceGain.SetBlock(input, 0, new FlatMatrix(1, s.Rows));
                stateGain[input, Size - 1] = sides[input] == Side.Below ? Kind.Limits[input].Minimum : Kind.Limits[input].Maximum;
            }
        }

        // x' = A x + B u + E d,  e' = (A - G C1) e + (E - G D1) d
        (Plant plant, int n) = (Kind.Plant, Kind.StateCount);
        FlatMatrix open = new(Size, Size), inputs = new(Size, Kind.InputCount);
        open.SetBlock(0, 0, plant.A);
        open.SetBlock(n, n, plant.A - Kind.Gains.G * plant.C1);
        open.SetBlock(0, 2 * n, DisturbanceInput * Kind.WaveOutput);
        open.SetBlock(2 * n, 2 * n, Kind.Forcing.WaveDynamics);
        inputs.SetBlock(0, 0, plant.B);
        return new Regime(this, sides, new DrivenSystem(open + inputs * stateGain, plant.B * referenceGain, s, cacheSize), s);
    }
}
