using H2Sync.Numerics;

namespace H2Sync;

/// <summary>J_i: the squared H2 norm from d to z of one agent under its observer and feedback.</summary>
internal static class LoopCost
{
    /// <summary>The cost for stabilizing gains, or null if it cannot be computed accurately.</summary>
    public static double? Of(Plant plant, FlatMatrix f, FlatMatrix g, CancellationToken cancellationToken = default)
    {
#if NET
        if (SmallLoopCost.Of(plant, f, g) is { } cost)
        {
            return cost;
        }
#endif

        // In balanced states, an error that is small beside a covariance is small beside each entry that counts.
        FlatMatrix sizes = plant.A.Abs().Add(1, (plant.B * f).Abs()).Add(1, (g * plant.C1).Abs()), sensed = g * plant.D1;
        FlatMatrix inputs = plant.E.TimesTranspose(plant.E) + sensed.TimesTranspose(sensed);
        double[] scales = new Hamiltonian(sizes, inputs, plant.C2.TransposeTimes(plant.C2)).BalancingScales(), inverses = Vectors.Reciprocals(scales);
        return OfBalanced(plant.Scaled(scales, inverses), f.Scaled(null, scales), g.Scaled(inverses, null), cancellationToken);
    }

    private static double? OfBalanced(Plant plant, FlatMatrix f, FlatMatrix g, CancellationToken cancellationToken)
    {
        // With e = x - w the loop is block triangular, so its covariance comes in three pieces of the agent's own size:
        //   e' = Ao e + Eo d,    w' = Ac w + G C1 e + G D1 d,    z = Cz w + C2 e.
        // Large gains cancel in these products, so each is kept with twice the digits.
        int n = plant.A.Rows;
        ExtendedMatrix ao = Sum(plant.A).AddProduct(-1, g, plant.C1), eo = Sum(plant.E).AddProduct(-1, g, plant.D1);
        ExtendedMatrix ac = Sum(plant.A).AddProduct(1, plant.B, f), cz = Sum(plant.C2).AddProduct(1, plant.D2, f);
        ExtendedMatrix aoTransposed = ao.Transpose(), eoTransposed = eo.Transpose(), gain = new(g), c1 = new(plant.C1), c2 = new(plant.C2);
        SchurForm control = new(ac.Rounded().Transpose(), cancellationToken), observer = new(aoTransposed.Rounded(), cancellationToken);

        // Y = E[e e']:  Ao Y + Y Ao' + Eo Eo' = 0.
        if (Lyapunov.TrySolve(ao, observer, new ExtendedMatrix(n, n).AddProduct(0.5, eo, eoTransposed)) is not { } y)
        {
            return null;
        }

        // Z = E[w e']:  Ac Z + Z Ao' + G (C1 Y + D1 Eo') = 0.
        ExtendedMatrix drive = Product(gain, Product(c1, y).AddProduct(1, new(plant.D1), eoTransposed));
        FlatMatrix ResidualOf(ExtendedMatrix x) => drive.Copy().AddProduct(1, ac, x).AddProduct(1, x, aoTransposed).Rounded();
        if (Refinement.Solve(drive.Rounded(), side => Sylvester.Solve(control, observer, side), ResidualOf) is not { } z)
        {
            return null;
        }

        // V = E[w w']:  Ac V + V Ac' + H + H' = 0, with H = G (C1 Z' + D1 D1'G' / 2).
        ExtendedMatrix sensed = Product(c1, z.Transpose()).AddProduct(0.5, new(plant.D1), Product(gain, new(plant.D1)).Transpose());
        if (Lyapunov.TrySolve(ac, control, Product(gain, sensed)) is not { } v)
        {
            return null;
        }

        // J = tr(Cz V Cz' + (2 Cz Z + C2 Y) C2').
        FlatMatrix power = Product(Product(cz, v), cz.Transpose()).AddProduct(1, Product(c2, y).AddProduct(2, cz, z), c2.Transpose()).Rounded();
        return Math.Max(0, Enumerable.Range(0, power.Rows).Sum(output => power[output, output]));
    }

    private static ExtendedMatrix Sum(FlatMatrix start) => new(start.Copy());

    private static ExtendedMatrix Product(ExtendedMatrix left, ExtendedMatrix right) =>
        new ExtendedMatrix(left.High.Rows, right.High.Columns).AddProduct(1, left, right);
}
