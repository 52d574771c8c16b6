#if NET
using System.Runtime.CompilerServices;
using static H2Sync.Numerics.RiccatiNewton;

namespace H2Sync.Numerics;

/// <summary>
/// Doubling and Newton's method for up to four states and inputs, in registers. It accepts only a solution that is
/// accurate in each entry and whose poles are certain to stay off the axis, and leaves the rest to the general solver.
/// </summary>
internal static class SmallRiccati
{
    public static RiccatiSolution? TrySolve(in RiccatiData data) =>
        !NarrowRow.IsSupported ? null : Math.Max(data.B.Rows, data.B.Columns) switch
        {
            <= 2 => new SmallRiccati<Matrix2>(data).TrySolve(),
            <= 4 when WideRow.IsSupported => new SmallRiccati<Matrix4<WideRow>>(data).TrySolve(),
            <= 4 => new SmallRiccati<Matrix4<NarrowRow>>(data).TrySolve(),
            _ => null,
        };
}

/// <summary>One equation, in balanced states.</summary>
[SkipLocalsInit]
internal readonly struct SmallRiccati<T>
    where T : struct, ISmallMatrix<T>
{
    private const int MaxNewtonSteps = 10;
    private const int MaxGainRefinements = 4;

    // For the 128th power of the step to be below 1e-3, each pole must lie left of the axis by 2.7% of the shift: see
    // StabilityMargin.
    private const int MaxSquarings = 7;

    private readonly T a;
    private readonly T b;
    private readonly T g;
    private readonly T q;
    private readonly T r;
    private readonly T inverseR;
    private readonly T cross;
    private readonly T inverseScales;
    private readonly int n;
    private readonly int m;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public SmallRiccati(in RiccatiData data)
    {
        n = data.B.Rows;
        m = data.B.Columns;
        a = T.From(data.A);
        b = T.From(data.B);
        q = T.From(data.Q);
        r = T.From(data.R);
        inverseR = T.From(data.InverseR);
        cross = T.From(data.CrossTransposed);
        T weighted = b * inverseR;
        g = weighted * b.Transpose();
        T scales = SmallBalancing<T>.ScalesOf(a - weighted * cross, g, q);
        inverseScales = scales.InverseDiagonal();
        a = a.Scaled(inverseScales, scales);
        b = b.Scaled(inverseScales, T.Identity());
        g = g.Scaled(inverseScales, inverseScales);
        q = q.Scaled(scales, scales);
        cross = cross.Scaled(T.Identity(), scales);
    }

    // About the square of R's condition number.
    private double ConditionSquared => m == 1 ? 1 : r.Squares * inverseR.Squares;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public RiccatiSolution? TrySolve()
    {
        T crossGain = inverseR * cross;
        T plainA = a - b * crossGain;
        T plainQ = q - cross.Transpose() * crossGain;
        if (typeof(T) == typeof(Matrix2) && n == 2
            && TwoStateStart.TrySolve(Pair(plainA), Pair(g), Pair(plainQ), out Matrix2 start, out bool isWide)
            && Refine(Unsafe.As<Matrix2, T>(ref start), isWide) is { } solution)
        {
            return solution;
        }

        T x = SmallDoubling<T>.Solve(plainA, g, plainQ, n, out int doublings);
        return Refine(x, isWide: doublings <= MaxSquarings + 3);

        static ref readonly Matrix2 Pair(in T matrix) => ref Unsafe.As<T, Matrix2>(ref Unsafe.AsRef(in matrix));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private RiccatiSolution? Refine(T x, bool isWide)
    {
        Unsafe.SkipInit(out SmallLyapunov<T> lyapunov);
        for (int step = 0; step < MaxNewtonSteps; step++)
        {
            T residual = Evaluate(x, out T gain, out SmallExtended<T> half);
            T loop = a - b * gain;
            double shift = SmallCayley<T>.ShiftFor(Math.Max(loop.Squares, a.Squares), n);
            if (double.IsNaN(shift))
            {
                return null;
            }

            if (!isWide || !TrySum(loop, residual, shift, out T correction))
            {
                isWide = false;
                lyapunov.Factor(loop, n);
                correction = lyapunov.Solve(residual);
            }

            if (IsNegligible(correction, x) && TryPolish(ref gain, half, correction, isWide))
            {
                return isWide || new SmallMargin<T>(in lyapunov, a, b, g, q, n).IsSafe(x, gain, loop, correction)
                    ? Finish(x, correction, gain, residual)
                    : null;
            }

            x += correction;
        }

        return null;
    }

    // Each entry is judged beside sqrt(X_ii X_jj), which no change of units affects. The floor keeps 0 / 0 out.
    private static bool IsNegligible(in T correction, in T x)
    {
        T weights = (x.Abs() + 1e-300 * T.Identity()).RootOfDiagonal().InverseDiagonal();
        return correction.Scaled(weights, weights).Squares <= Converged * Converged;
    }

    // As in RiccatiEquation: K = R^-1 L with L = B'X + S', and the residual is M + M' with M = Q / 2 + A'X - K' half,
    // where half = L - R K / 2.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private T Evaluate(in T x, out T gain, out SmallExtended<T> half)
    {
        SmallExtended<T> l = new SmallExtended<T>(cross, default).PlusProduct(b.Transpose(), x, m, n);
        gain = inverseR * l.Rounded();
        bool isExact = ConditionSquared < 1e3;
        for (int step = 0; !isExact && step < MaxGainRefinements; step++)
        {
            T correction = inverseR * l.PlusProduct(-1 * r, gain, m, m).Rounded();
            gain += correction;
            isExact = correction.Squares <= Converged * Converged * gain.Squares;
        }

        T negated = -1 * gain.Transpose();
        half = l.PlusProduct(-0.5 * r, gain, m, m);
        return new SmallExtended<T>(0.5 * q, negated * half.Low)
            .PlusProduct(a.Transpose(), x, n, n)
            .PlusProduct(negated, half.High, n, m)
            .PlusTranspose();
    }

    // Ac' dX + dX Ac + residual = 0, by Smith's sum. That it converges proves the loop stable.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TrySum(in T loop, in T residual, double shift, out T correction)
    {
        var cayley = new SmallCayley<T>(loop, n, shift);
        T power = cayley.Step;
        T sum = 2 * shift * (cayley.Resolvent.Transpose() * residual * cayley.Resolvent);
        for (int squaring = 0; squaring < MaxSquarings && power.Squares > 1e-6; squaring++)
        {
            sum += power.Transpose() * sum * power;
            power *= power;
        }

        correction = sum.Symmetrized();
        return power.Squares <= 1e-6;
    }

    // Moves the gain to that of X + correction, if that change is too small to be in doubt itself.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryPolish(ref T gain, in SmallExtended<T> half, in T correction, bool isWide)
    {
        T change = inverseR * (half.PlusProduct(-0.5 * r, gain, m, m).Rounded() + b.Transpose() * correction);

        // An ill-conditioned R magnifies even the rounding of X. SmallMargin then checks what that does to the loop.
        double limit = isWide || ConditionSquared is < 1e3 or > 1e20 ? Converged : 100 * Converged;
        bool isSmall = change.Squares <= limit * limit * gain.Squares;
        gain += change;
        return isSmall;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private RiccatiSolution? Finish(in T last, in T correction, in T gain, in T residual)
    {
        T x = last + correction;
        T loop = a - b * gain;
        T units = T.Ones.Scaled(inverseScales, inverseScales);
        double terms = Norm(q, units) + 2 * Norm(x * a, units) + Norm(gain.Transpose() * (r * gain), units);
        double size = Norm(x, units);
        if (terms is not (> 1e-100 and < 1e100) || size is not (> 1e-100 and < 1e100))
        {
            return null;
        }

        // The residual belongs to X as it is stored, so it follows the change that remains after rounding.
        double relative = Norm(residual + 2 * ((x - last) * loop).Symmetrized(), units) / terms;
        return relative <= RiccatiEquation.LargestResidual
            ? new RiccatiSolution(
                x.TimesEach(units).ToFlatMatrix(n, n),
                gain.Scaled(T.Identity(), inverseScales).ToFlatMatrix(m, n),
                loop.ToFlatMatrix(n, n),
                relative,
                Norm(correction, units) / size)
            : null;
    }

    // In the caller's states.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Norm(in T form, in T units) => Math.Sqrt(form.TimesEach(units).Squares);
}
#endif
