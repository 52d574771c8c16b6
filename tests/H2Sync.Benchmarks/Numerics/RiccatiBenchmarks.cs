using H2Sync.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Benchmarks;

/// <summary>The control and observer equations of one <see cref="Chain"/>.</summary>
public class RiccatiBenchmarks
{
    private Matrix<double> a = null!, transposed = null!, b = null!, q = null!, r = null!;
    private double[] rawA = [], rawTransposed = [], rawG = [], rawQ = [];
    private Slicot slicot = null!;

    public static int[] Sizes => [3, 6, 12, 30, 100];

    [ParamsSource(nameof(Sizes))]
    public int States { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        (a, b) = (Chain.A(States), Chain.B(States));
        (transposed, q, r) = (a.Transpose(), Matrix<double>.Build.DenseIdentity(States), Matrix<double>.Build.DenseIdentity(b.ColumnCount));
        (rawA, rawTransposed, rawG, rawQ) =
            (a.ToColumnMajorArray(), transposed.ToColumnMajorArray(), (b * b.Transpose()).ToColumnMajorArray(), q.ToColumnMajorArray());
        slicot = new Slicot(States);
        if (Slicot.IsInstalled)
        {
            Sb02md();
            if (!((slicot.X - Verified().Control).FrobeniusNorm() <= 1e-10 * slicot.X.FrobeniusNorm()))
            {
                throw new InvalidOperationException("The two solvers disagree.");
            }
        }
    }

    /// <summary>Through the public API, with every check, the poles and the error estimate.</summary>
    [Benchmark]
    public (Matrix<double> Observer, Matrix<double> Control, int Poles) Verified()
    {
        (RiccatiSolution observer, RiccatiSolution control) = (Riccati.SolveContinuous(transposed, b, q, r), Riccati.SolveContinuous(a, b, q, r));
        return (observer.X, control.X, observer.ClosedLoopPoles.Count + control.ClosedLoopPoles.Count);
    }

    [Benchmark]
    public void Sb02md()
    {
        slicot.Solve(rawTransposed, rawG, rawQ);
        slicot.Solve(rawA, rawG, rawQ);
    }
}
