#if NET
using H2Sync.Numerics;

namespace H2Sync;

/// <summary>
/// <see cref="LoopCost"/> in registers, for an agent with at most four of each signal and a well-conditioned loop.
/// </summary>
/// <remarks>
/// The one place that spells the protocol's loop out by hand. Fleets of small agents need its speed, and a test holds
/// it to the closed loop of the law.
/// </remarks>
internal static class SmallLoopCost
{
    private const int MaxSquarings = 10;

    // The most by which rounding may be amplified, which leaves eleven digits.
    private const double LargestCondition = 1e5;

    public static double? Of(Plant plant, FlatMatrix feedback, FlatMatrix observer, double? period = null) =>
        WideRow.IsSupported ? Of<Matrix4<WideRow>>(plant, feedback, observer, period)
        : NarrowRow.IsSupported ? Of<Matrix4<NarrowRow>>(plant, feedback, observer, period)
        : null;

    private static double? Of<T>(Plant plant, FlatMatrix feedback, FlatMatrix observer, double? period)
        where T : struct, ISmallMatrix<T>
    {
        int n = plant.A.Rows;
        if (Math.Max(Math.Max(n, plant.E.Columns), Math.Max(feedback.Rows, Math.Max(plant.C1.Rows, plant.C2.Rows)))
            > T.Size)
        {
            return null;
        }

        // (w, e)' = [Ac, G C1; 0, Ao] (w, e) + [G D1; Eo] d,   z = Cz w + C2 e.
        T a = T.From(plant.A);
        T c2 = T.From(plant.C2);
        T f = T.From(feedback);
        T g = T.From(observer);
        T bf = T.From(plant.B) * f;
        T gc = g * T.From(plant.C1);
        T gd = g * T.From(plant.D1);
        T eo = T.From(plant.E) - gd;
        T cz = c2 + T.From(plant.D2) * f;
        T sizes = a.Abs() + bf.Abs() + gc.Abs();
        T scales = SmallBalancing<T>.ScalesOf(sizes, default, default);
        T inverses = scales.InverseDiagonal();
        a = a.Scaled(inverses, scales);
        gc = gc.Scaled(inverses, scales);

        double shift = SmallCayley<T>.ShiftFor(0.5 * sizes.Scaled(inverses, scales).Squares, n);

        // A change D over a period has the covariance of the continuous (2 + D)^-1 D. The step of that, for the shift
        // s / 2, is (1 - k + the step of k D for the shift s) / k, with k = 1 - s / 2.
        shift = period is null ? shift : Math.Min(shift, 1);
        double k = period is null ? 1 : 1 - shift / 2;
        var control = new SmallCayley<T>(k * (a + bf.Scaled(inverses, scales)), n, shift);
        var estimate = new SmallCayley<T>(k * (a - gc), n, shift);
        T coupling = -k * (control.Resolvent * gc * estimate.Resolvent);
        eo = eo.Scaled(inverses, T.Identity());
        T toW = control.Resolvent * gd.Scaled(inverses, T.Identity()) + coupling * eo;
        T toE = estimate.Resolvent * eo;
        T rest = (1 - k) * T.Identity(n);
        var sum = new Covariance<T>(
            1 / k * (control.Step + rest), 2 * shift / k * coupling, 1 / k * (estimate.Step + rest), toW, toE);
        for (int squaring = 0; squaring < MaxSquarings && sum.Remainder > 1e-16; squaring++)
        {
            sum.Double();
        }

        // J = tr(Cz V Cz') + 2 tr(Cz Z C2') + tr(C2 Y C2').
        cz = cz.Scaled(T.Identity(), scales);
        c2 = c2.Scaled(T.Identity(), scales);
        double cost = T.Dot(cz * sum.V, cz) + T.Dot(2 * (cz * sum.Z) + c2 * sum.Y, c2);
        double terms = (cz.Squares + c2.Squares) * Math.Sqrt(sum.V.Squares + sum.Y.Squares);
        return sum.Remainder <= 1e-16 && terms is > 1e-100 and < 1e100 && sum.Growth * terms <= LargestCondition * cost
            ? 2 * shift * cost / (period ?? 1)
            : null;
    }

    // Smith's sum of M^k N N' M'^k for the step M = [ww, we; 0, ee]. Its blocks are V = E[w w'], Z = E[w e'] and Y =
    // E[e e'].
    private struct Covariance<T>(in T ww, in T we, in T ee, in T toW, in T toE)
        where T : struct, ISmallMatrix<T>
    {
        public T V = toW * toW.Transpose();
        public T Z = toW * toE.Transpose();
        public T Y = toE * toE.Transpose();

        /// <summary>A bound on how much the sum has amplified its first term, and so any rounding.</summary>
        public double Growth = 1;

        private T ww = ww;
        private T we = we;
        private T ee = ee;

        /// <summary>A bound on the terms that are missing, relative to the sum.</summary>
        public readonly double Remainder => ww.Squares + we.Squares + ee.Squares;

        public void Double()
        {
            T left = ww * V + we * Z.Transpose(), right = ww * Z + we * Y, transposed = ee.Transpose();
            V += left * ww.Transpose() + right * we.Transpose();
            Z += right * transposed;
            Y += ee * Y * transposed;
            Growth *= 1 + Remainder;
            we = ww * we + we * ee;
            ww *= ww;
            ee *= ee;
        }
    }
}
#endif
