using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Benchmarks;

/// <summary>A damped chain of any length, with an input and a sensor at every fourth state.</summary>
internal static class Chain
{
    public static Matrix<double> A(int states) =>
        Matrix<double>.Build.Dense(states, states, (i, j) => i == j ? -0.5 : Math.Abs(i - j) == 1 ? j - i : 0);

    public static Matrix<double> B(int states) => Matrix<double>.Build.Dense(states, Math.Max(1, states / 4), (i, j) => i == 4 * j ? 1 : 0);
}
