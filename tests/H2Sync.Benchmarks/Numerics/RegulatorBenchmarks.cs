using H2Sync.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Benchmarks;

/// <summary>A <see cref="Chain"/> of 100 states and 25 inputs that follows a ramp and a sine: four exosystem states.</summary>
public class RegulatorBenchmarks
{
    private const int States = 100;

    private FlatMatrix a, b, c, d, s, r;

    /// <summary>With fewer outputs than inputs the solution is not unique, and the one of least norm must be found.</summary>
    [Params(2, 25)]
    public int Outputs { get; set; }

    /// <summary>In a rotated basis no matrix has zeros to skip, and S does not fall into blocks.</summary>
    [Params(false, true)]
    public bool IsRotated { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        FlatMatrix states = Basis(States), reference = Basis(4), inputs = FlatMatrix.From(Chain.B(States));
        (a, b) = (states.TransposeTimes(FlatMatrix.From(Chain.A(States)) * states), states.TransposeTimes(inputs));
        (c, d) = (b.Transpose().Block(0, 0, Outputs, States), new FlatMatrix(Outputs, b.Columns));
        s = reference.TransposeTimes(new FlatMatrix(4, 4, [0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, -2, 0]) * reference);
        r = new FlatMatrix(Outputs, 4, new SeededNoise().Vector(Outputs * 4));
    }

    [Benchmark]
    public double Regulator() =>
        RegulatorEquations.Solve(a, b, c, d, s, r) is { IsExact: true } solution
            ? solution.Residual
            : throw new InvalidOperationException("No solution.");

    [Benchmark]
    public double BothRiccati()
    {
        Matrix<double> q = Matrix<double>.Build.DenseIdentity(States), weight = Matrix<double>.Build.DenseIdentity(b.Columns);
        return Riccati.SolveContinuous(a.ToMatrix(), b.ToMatrix(), q, weight).Residual
            + Riccati.SolveContinuous(a.Transpose().ToMatrix(), b.ToMatrix(), q, weight).Residual;
    }

    private FlatMatrix Basis(int size) =>
        IsRotated ? new PivotedQr(new FlatMatrix(size, size, new SeededNoise().Vector(size * size)), 0).Range() : FlatMatrix.Identity(size);
}
