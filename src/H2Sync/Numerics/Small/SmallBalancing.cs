#if NET
using System.Runtime.Intrinsics;
using Row = System.Runtime.Intrinsics.Vector256<double>;

namespace H2Sync.Numerics;

/// <summary>A rough <see cref="Hamiltonian.BalancingScales"/> that moves all states at once.</summary>
internal static class SmallBalancing
{
    private const int MaxSweeps = 12;

    /// <summary>
    /// Powers of two between 1e-72 and 1e72 for x = diag(scales) x~, which make the rows and columns of [A, G; Q, A'] about equally long.
    /// </summary>
    public static Row ScalesOf(in Matrix4 a, in Matrix4 g, in Matrix4 q)
    {
        (Matrix4 dynamics, Matrix4 inputs, Matrix4 outputs, Row scales) = (a.Abs(), g.Abs(), q.Abs(), Row.One);
        for (int sweep = 0; sweep < MaxSweeps; sweep++)
        {
            // A state with entries on one side only, as in the padding, keeps its scale.
            Row ratios = (dynamics.Transpose() + inputs).ColumnSums / (dynamics + outputs).ColumnSums;
            Row isUsable = Vector256.GreaterThan(ratios, Vector256.Create(1e-24)) & Vector256.LessThan(ratios, Vector256.Create(1e24));
            Row factors = Vector256.ConditionalSelect(isUsable, Rounding.PowersOfTwoNear(Vector256.Sqrt(Vector256.Sqrt(ratios))), Row.One);
            if (factors == Row.One)
            {
                break;
            }

            Row inverses = Row.One / factors;
            dynamics = dynamics.Scaled(inverses, factors);
            inputs = inputs.Scaled(inverses, inverses);
            outputs = outputs.Scaled(factors, factors);
            scales *= factors;
        }

        return scales;
    }
}
#endif
