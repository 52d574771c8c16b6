using System.Numerics;

namespace H2Sync.Numerics;

internal static class Eigenvalues
{
    public static Complex[] Of(FlatMatrix a, CancellationToken cancellationToken = default) => throw new NotImplementedException();
}

internal static class MatrixExponential
{
    public static FlatMatrix Of(FlatMatrix a) => throw new NotImplementedException();

    public static FlatMatrix MinusIdentity(FlatMatrix a) => throw new NotImplementedException();
}

internal static class ZeroOrderHold
{
    public static (FlatMatrix Ad, FlatMatrix M) Of(FlatMatrix a, double period) => throw new NotImplementedException();
}

internal static class Lyapunov
{
    public static FlatMatrix SolveContinuous(FlatMatrix a, FlatMatrix q, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    public static FlatMatrix SolveDiscrete(FlatMatrix a, FlatMatrix q, CancellationToken cancellationToken = default) => throw new NotImplementedException();
}

internal static class LeastSquares
{
    public static FlatMatrix Solve(FlatMatrix a, FlatMatrix b) => throw new NotImplementedException();

    public static FlatMatrix NullSpace(FlatMatrix a) => throw new NotImplementedException();
}
