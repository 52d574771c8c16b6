#if NET
using System.Runtime.Intrinsics;
using static H2Sync.Numerics.RiccatiNewton;
using Row = System.Runtime.Intrinsics.Vector256<double>;

namespace H2Sync.Numerics;

/// <summary>
/// Doubling and Newton's method for up to four states and inputs, in registers. It accepts only a solution that is accurate in each
/// entry and whose poles are far from the axis, and leaves every other equation to the general solver.
/// </summary>
internal static class SmallRiccati
{
    private const int MaxDoublings = 10;
    private const int MaxNewtonSteps = 3;

    // For the 128th power of the step to be below 1e-3, each pole must lie left of the axis by 2.7% of the shift: see StabilityMargin.
    private const int MaxSquarings = 7;

    public static RiccatiSolution? TrySolve(in RiccatiData data)
    {
        (int n, int m) = (data.B.Rows, data.B.Columns);
        if (!Matrix4.IsSupported || n > Matrix4.Size || m > Matrix4.Size)
        {
            return null;
        }

        Matrix4 a = Matrix4.From(data.A), b = Matrix4.From(data.B), q = Matrix4.From(data.Q), cross = Matrix4.From(data.CrossTransposed);
        Matrix4 r = Matrix4.From(data.R), inverseR = Matrix4.From(data.InverseR), weighted = b * inverseR;
        Matrix4 plainA = a - weighted * cross, g = weighted * b.Transpose();
        Row scales = SmallBalancing.ScalesOf(plainA, g, q), inverses = Row.One / scales;
        a = a.Scaled(inverses, scales);
        b = b.Scaled(inverses, Row.One);
        q = q.Scaled(scales, scales);
        cross = cross.Scaled(Row.One, scales);

        Matrix4 x = ByDoubling(plainA.Scaled(inverses, scales), g.Scaled(inverses, inverses), q - cross.Transpose() * (inverseR * cross), n);
        for (int step = 0; step < MaxNewtonSteps; step++)
        {
            // As in RiccatiEquation: K = R^-1 L with L = B'X + S', and the residual is M + M' with M = Q / 2 + A'X - K'(L - R K / 2).
            ExtendedMatrix4 l = new ExtendedMatrix4(cross, default).PlusProduct(b.Transpose(), x);
            Matrix4 gain = inverseR * l.Rounded(), negated = -1 * gain.Transpose(), loop = a - b * gain;
            ExtendedMatrix4 half = l.PlusProduct(-0.5 * r, gain);
            Matrix4 residual = new ExtendedMatrix4(0.5 * q, negated * half.Low)
                .PlusProduct(a.Transpose(), x).PlusProduct(negated, half.High).PlusTranspose();
            if (!TryCorrect(loop, residual, n, SmallCayley.ShiftFor(Math.Max(loop.Squares, a.Squares), n), out Matrix4 correction))
            {
                return null;
            }

            Matrix4 next = x + correction, gainChange = inverseR * (half.PlusProduct(-0.5 * r, gain).Rounded() + b.Transpose() * correction);
            if (IsNegligible(correction, x) && gainChange.Squares <= Converged * Converged * gain.Squares)
            {
                // The residual belongs to X as it is stored, so it follows the change that remains after rounding.
                residual += 2 * ((next - x) * loop).Symmetrized();
                gain += gainChange;
                double Norm(in Matrix4 form) => Math.Sqrt(form.Scaled(inverses, inverses).Squares);
                double terms = Norm(q) + 2 * Norm(next * a) + Norm(negated * (r * gain)), size = Norm(next);
                return terms is > 1e-100 and < 1e100 && size is > 1e-100 and < 1e100
                    ? new RiccatiSolution(
                        next.Scaled(inverses, inverses).ToFlatMatrix(n, n),
                        gain.Scaled(Row.One, inverses).ToFlatMatrix(m, n),
                        (a - b * gain).ToFlatMatrix(n, n),
                        Norm(residual) / terms,
                        Norm(correction) / size)
                    : null;
            }

            x = next;
        }

        return null;
    }

    // The steps of RiccatiStart.ByDoubling. Whatever goes wrong in them, Newton's method finds out.
    private static Matrix4 ByDoubling(in Matrix4 dynamics, in Matrix4 inputs, in Matrix4 weight, int n)
    {
        double shift = SmallCayley.ShiftFor(dynamics.Squares + Math.Abs(Matrix4.Dot(inputs, weight)), n);
        Matrix4 shifted = dynamics - shift * Matrix4.Identity(n, padding: 2), z = shifted.UncheckedInverse(), gz = inputs * z.Transpose();
        Matrix4 v = 2 * shift * (shifted + gz * weight).UncheckedInverse();
        Matrix4 a = Matrix4.Identity() + v, g = v * gz, x = v.Transpose() * (weight * z);
        for (int step = 0; step < MaxDoublings && a.Squares > 1e-15; step++)
        {
            Matrix4 w = (Matrix4.Identity() + g * x).UncheckedInverse(), wa = w * a, transposed = a.Transpose();
            x += transposed * x * wa;
            g += a * w * (g * transposed);
            a *= wa;
        }

        return x.Symmetrized();
    }

    // Ac' dX + dX Ac + residual = 0, by Smith's sum. That it converges proves the loop stable.
    private static bool TryCorrect(in Matrix4 loop, in Matrix4 residual, int n, double shift, out Matrix4 correction)
    {
        var cayley = new SmallCayley(loop, n, shift);
        Matrix4 power = cayley.Step, sum = 2 * shift * (cayley.Resolvent.Transpose() * residual * cayley.Resolvent);
        for (int squaring = 0; squaring < MaxSquarings && power.Squares > 1e-6; squaring++)
        {
            sum += power.Transpose() * sum * power;
            power *= power;
        }

        correction = sum.Symmetrized();
        return power.Squares <= 1e-6;
    }

    // Each entry is judged beside sqrt(X_ii X_jj), which no change of units affects. The floor keeps 0 / 0 out.
    private static bool IsNegligible(in Matrix4 correction, in Matrix4 x)
    {
        Row weights = Row.One / Vector256.Sqrt(Vector256.Abs(x.DiagonalEntries) + Vector256.Create(1e-300));
        return correction.Scaled(weights, weights).Squares <= Converged * Converged;
    }
}
#endif
