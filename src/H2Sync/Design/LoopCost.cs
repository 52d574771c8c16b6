using H2Sync.Numerics;

namespace H2Sync;

/// <summary>J_i: the squared H2 norm from d to z of one agent under its observer and feedback.</summary>
internal static class LoopCost
{
    /// <summary>The cost for stabilizing gains, or null if it cannot be computed accurately.</summary>
    public static double? Of(Plant plant, FlatMatrix f, FlatMatrix g, CancellationToken cancellationToken = default)
    {
        // With e = x - w the loop is block triangular, so its covariance comes in three pieces of the agent's own size:
        //   e' = Ao e + Eo d,    w' = Ac w + G C1 e + G D1 d,    z = Cz w + C2 e.
        FlatMatrix gc = g * plant.C1, gd = g * plant.D1, ao = plant.A - gc, eo = plant.E - gd;
        FlatMatrix ac = plant.A.Copy().AddProduct(1, plant.B, f), cz = plant.C2.Copy().AddProduct(1, plant.D2, f);
        FlatMatrix aoTransposed = ao.Transpose();
        SchurForm control = new(ac.Transpose(), cancellationToken), observer = new(aoTransposed, cancellationToken);

        // Y = E[e e']:  Ao Y + Y Ao' + Eo Eo' = 0.
        if (Lyapunov.TrySolve(ao, observer, eo.TimesTranspose(eo)) is not { } y)
        {
            return null;
        }

        // Z = E[w e']:  Ac Z + Z Ao' + G C1 Y + G D1 Eo' = 0. The optimal observer makes it 0, so its error counts only beside Y's.
        FlatMatrix drive = gd.TimesTranspose(eo).AddProduct(1, gc, y), z = Sylvester.Solve(control, observer, drive);
        z.Add(1, Sylvester.Solve(control, observer, new ExtendedMatrix(drive).AddProduct(1, ac, z).AddProduct(1, z, aoTransposed).Rounded()));

        // V = E[w w']:  Ac V + V Ac' + G C1 Z' + Z C1'G' + G D1 D1'G' = 0.
        if (Lyapunov.TrySolve(ac, control, gd.TimesTranspose(gd).Add(2, gc.TimesTranspose(z)).Symmetrize()) is not { } v)
        {
            return null;
        }

        // J = tr(Cz V Cz') + 2 tr(Cz Z C2') + tr(C2 Y C2').
        return Math.Max(0, Vectors.Dot((cz * v).Data, cz.Data) + Vectors.Dot((plant.C2 * y).AddProduct(2, cz, z).Data, plant.C2.Data));
    }
}
