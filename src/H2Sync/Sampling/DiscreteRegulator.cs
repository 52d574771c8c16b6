using H2Sync.Numerics;

namespace H2Sync.Sampling;

/// <summary>Solves <c>Ad Pid + M B Gammad = Pid Sd</c> exactly, and <c>C2 Pid + D2 Gammad = R</c> in least squares, with the least norm.</summary>
/// <remarks>
/// With Gammad = F Pid + K the first equation is a Sylvester equation in the stable Ad + M B F, so each K gives exactly one Pid.
/// That leaves a small least-squares problem in K. Below, a matrix that is linear in K has a row for each of its own entries,
/// row by row, and a column for each entry of K.
/// </remarks>
internal static class DiscreteRegulator
{
    public static (FlatMatrix Pid, FlatMatrix Gammad, double Mismatch) Solve(SampledAgent agent, FlatMatrix sdMinusI, FlatMatrix r)
    {
        int size = sdMinusI.Rows;
        FlatMatrix k = FlatMatrix.Identity(agent.F.Rows * size);

        // (Ad + M B F) Pid - Pid Sd = -M B K
        FlatMatrix pid = SolveSylvester(agent.AdMinusI + agent.MB * agent.F, sdMinusI, Apply(-1 * agent.MB, k));
        FlatMatrix gammad = Apply(agent.F, pid) + k;
        FlatMatrix output = Apply(agent.Plant.C2, pid) + Apply(agent.Plant.D2, gammad);

        var target = new FlatMatrix(r.Data.Length, 1, r.Data);
        FlatMatrix best = LeastSquares.Solve(output, target);

        // What the outputs leave free is spent on the least |Pid|^2 + |Gammad|^2.
        FlatMatrix free = LeastSquares.NullSpace(output);
        if (free.Columns > 0)
        {
            FlatMatrix both = Blocks.Stacked(pid, gammad);
            best -= free * LeastSquares.Solve(both * free, both * best);
        }

        return (
            new FlatMatrix(agent.Ad.Rows, size, (pid * best).Data),
            new FlatMatrix(agent.F.Rows, size, (gammad * best).Data),
            Norm(output * best - target) / Norm(target));
    }

    // Multiplies from the left each of the matrices that the columns of "linear" stand for.
    private static FlatMatrix Apply(FlatMatrix left, FlatMatrix linear)
    {
        FlatMatrix product = left * new FlatMatrix(left.Columns, linear.Data.Length / left.Columns, linear.Data);
        return new FlatMatrix(product.Data.Length / linear.Columns, linear.Columns, product.Data);
    }

    // (A (x) I - I (x) S') vec X = vec C
    private static FlatMatrix SolveSylvester(FlatMatrix a, FlatMatrix s, FlatMatrix c)
    {
        var kronecker = new FlatMatrix(c.Rows, c.Rows);
        for (int i = 0; i < a.Rows; i++)
        {
            for (int j = 0; j < s.Rows; j++)
            {
                for (int k = 0; k < a.Rows; k++)
                {
                    kronecker[i * s.Rows + j, k * s.Rows + j] += a[i, k];
                }

                for (int k = 0; k < s.Rows; k++)
                {
                    kronecker[i * s.Rows + j, i * s.Rows + k] -= s[k, j];
                }
            }
        }

        return FlatMatrix.From(kronecker.ToMatrix().LU().Solve(c.ToMatrix()));
    }

    private static double Norm(FlatMatrix matrix) => Math.Sqrt(matrix.Data.Sum(entry => entry * entry));
}
