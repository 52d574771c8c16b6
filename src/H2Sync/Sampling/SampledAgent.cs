using H2Sync.Numerics;

namespace H2Sync.Sampling;

/// <summary>One agent's plant and controller at a sample period, in double precision. Shared by equal nodes, and never written to.</summary>
internal sealed class SampledAgent
{
    public SampledAgent(Plant plant, AgentDesign design, double period, ExosystemPart[] sdMinusI, FlatMatrix r, CancellationToken cancellationToken)
    {
        Plant = plant;
        (Ad, M) = ZeroOrderHold.Of(plant.A, period);

        // Ad - I = A M, which loses no digits however short the period is.
        AdMinusI = plant.A * M;
        MB = M * plant.B;
        MG = M * design.G;
        F = design.F;
        IsStable = LoopStability.IsStable(this, cancellationToken);
        if (IsStable)
        {
            // (Ad - I) Pid + M B Gammad = Pid (Sd - I) exactly, and C2 Pid + D2 Gammad = R in least squares
            (Pid, Gammad, Mismatch, _, _) = RegulatorEquations.Solve(AdMinusI, MB, plant.C2, plant.D2, sdMinusI, r, cancellationToken);
        }
    }

    public Plant Plant { get; }

    /// <summary>e^(A h).</summary>
    public FlatMatrix Ad { get; }

    public FlatMatrix AdMinusI { get; }

    /// <summary>The integral of e^(A s) over one period.</summary>
    public FlatMatrix M { get; }

    public FlatMatrix MB { get; }

    public FlatMatrix MG { get; }

    public FlatMatrix F { get; }

    /// <summary>Whether the loop is stable with exact coefficients. If not, the members below are not set.</summary>
    public bool IsStable { get; }

    public FlatMatrix Pid { get; }

    public FlatMatrix Gammad { get; }

    /// <summary>|C2 Pid + D2 Gammad - R| / |R|.</summary>
    public double Mismatch { get; }
}
