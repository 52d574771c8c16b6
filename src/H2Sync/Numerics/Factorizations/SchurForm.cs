using System.Numerics;

namespace H2Sync.Numerics;

/// <summary>A = Basis * T * InverseBasis, with T in real Schur form. The basis is orthogonal but for the balancing of A.</summary>
internal sealed class SchurForm
{
    public SchurForm(FlatMatrix a, CancellationToken cancellationToken = default)
    {
        int n = a.Rows;
        var balancing = new Balancing(a);
        var orthogonal = FlatMatrix.Identity(n);
        T = balancing.Matrix;
        new QrIteration(T, orthogonal).Run(cancellationToken);
        (Basis, InverseBasis, Rate) = (new FlatMatrix(n, n), new FlatMatrix(n, n), balancing.Rate);
        for (int i = 0; i < n; i++)
        {
            (int state, double scale, double inverseScale) = (balancing.Order[i], balancing.Scales[i], 1 / balancing.Scales[i]);
            for (int j = 0; j < n; j++)
            {
                Basis[state, j] = orthogonal[j, i] * scale;
                InverseBasis[j, state] = orthogonal[j, i] * inverseScale;
            }
        }

        Eigenvalues = Numerics.Eigenvalues.OfSchurForm(T);
    }

    public FlatMatrix T { get; }

    public FlatMatrix Basis { get; }

    public FlatMatrix InverseBasis { get; }

    /// <summary>From the largest real part to the smallest.</summary>
    public Complex[] Eigenvalues { get; }

    /// <inheritdoc cref="Balancing.Rate"/>
    public double Rate { get; }

    /// <summary>1 or 2: the size of the diagonal block that starts at an index of a Schur form.</summary>
    public static int BlockSize(FlatMatrix t, int start) => start + 1 < t.Rows && t[start + 1, start] != 0 ? 2 : 1;
}
