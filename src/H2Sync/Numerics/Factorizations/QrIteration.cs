namespace H2Sync.Numerics;

/// <summary>
/// Turns T into the real Schur form U' T U: upper triangular, but for a 2x2 block for each complex pair. Francis's double-shift
/// iteration on the Hessenberg form. The same transformations are applied to the rows of a basis, which may have no columns.
/// </summary>
internal readonly struct QrIteration(FlatMatrix t, FlatMatrix basis)
{
    private const int MaxSweepsPerEigenvalue = 300;

    /// <exception cref="H2SyncException">The iteration did not converge.</exception>
    public void Run(CancellationToken cancellationToken)
    {
        ReduceToHessenberg(cancellationToken);
        for (int last = t.Rows - 1, sweeps = 0; last > 0;)
        {
            int first = StartOfActiveBlock(last, isStalled: sweeps > 30);
            if (first >= last - 1)
            {
                if (first < last)
                {
                    SplitIfReal(first);
                }

                (last, sweeps) = (first - 1, 0);
                continue;
            }

            cancellationToken.ThrowIfCancellationRequested();
            if (++sweeps > MaxSweepsPerEigenvalue)
            {
                throw new H2SyncException(
                    $"The eigenvalues of a {t.Shape} matrix did not converge. Its entries may be near the limits of double precision.");
            }

            Sweep(first, last, Shifts(first, last, sweeps));
        }
    }

    private void ReduceToHessenberg(CancellationToken cancellationToken)
    {
        int n = t.Rows;
        Span<double> work = n <= 8 ? stackalloc double[16] : new double[2 * n];
        for (int k = 1; k < n - 1; k++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Span<double> v = work.Slice(n, n - k);
            for (int i = k; i < n; i++)
            {
                (v[i - k], t[i, k - 1]) = (t[i, k - 1], 0);
            }

            double tau = Reflection.Make(v, out t[k, k - 1]);
            if (tau != 0)
            {
                Reflection.ApplyToRows(tau, v, t, k, k, work);
                Reflection.ApplyToRows(tau, v, basis, k, 0, work);
                Reflection.ApplyToEachRow(tau, v, t, 0);
            }
        }
    }

    // Looks upward for an entry below the diagonal that is negligible beside its neighbours, and clears it.
    private int StartOfActiveBlock(int last, bool isStalled)
    {
        for (int k = last; k > 0; k--)
        {
            double below = Math.Abs(t[k, k - 1]), beside = Math.Abs(t[k - 1, k - 1]) + Math.Abs(t[k, k]);
            if (beside == 0 || isStalled)
            {
                beside += Math.Abs(t[k - 1, k]) + (k > 1 ? Math.Abs(t[k - 1, k - 2]) : 0) + (k < last ? Math.Abs(t[k + 1, k]) : 0);
            }

            if (below <= 2 * Rounding.Unit * beside || below < 1e-300)
            {
                t[k, k - 1] = 0;
                return k;
            }
        }

        return 0;
    }

    // The eigenvalues of the trailing 2x2 block; every tenth sweep an arbitrary pair, which breaks the cycles of symmetric spectra.
    private (double Real, double Imaginary) Shifts(int first, int last, int sweeps)
    {
        if (sweeps % 10 == 0)
        {
            int k = sweeps % 20 == 0 ? last : first + 2;
            double size = Math.Abs(t[k, k - 1]) + Math.Abs(t[k - 1, k - 2]);
            return (t[k, k] + 0.75 * size, 0.66 * size);
        }

        if (sweeps == 1 && last - first == 2 && ThreeByThree.Eigenvalue(t, first) is { } exact)
        {
            return exact;
        }

        var block = new TwoByTwo(t, last - 1);
        return block.IsComplex ? (block.Mean, block.Spread) : (block.NearestToLastEntry, 0);
    }

    private void Sweep(int first, int last, (double Real, double Imaginary) shift)
    {
        // The first column of (T - shift)(T - conjugate shift), scaled against overflow.
        double offset = t[first, first] - shift.Real, scale = 1 / (Math.Abs(offset) + shift.Imaginary + Math.Abs(t[first + 1, first]));
        double below = t[first + 1, first] * scale;
        double x = below * t[first, first + 1] + offset * (offset * scale) + shift.Imaginary * (shift.Imaginary * scale);
        double y = below * (offset + (t[first + 1, first + 1] - shift.Real));
        double z = below * t[first + 2, first + 1];

        // The first reflection makes a bulge below the diagonal, and the others chase it out of the block.
        for (int k = first; k < last - 1; k++)
        {
            var reflection = new ShortReflection(x, y, z);
            if (k > first)
            {
                (t[k, k - 1], t[k + 1, k - 1], t[k + 2, k - 1]) = (reflection.Image, 0, 0);
            }

            reflection.ApplyToRows(t, k, k);
            reflection.ApplyToColumns(t, k, Math.Min(k + 3, last));
            reflection.ApplyToRows(basis, k, 0);
            (x, y, z) = (t[k + 1, k], t[k + 2, k], k + 3 <= last ? t[k + 3, k] : 0);
        }

        Rotate(Rotation.Zeroing(x, y), last - 1, last - 2);
        t[last, last - 2] = 0;
    }

    private void SplitIfReal(int k)
    {
        var block = new TwoByTwo(t, k);
        if (!block.IsComplex)
        {
            // (Offset, c) is an eigenvector. The eigenvalues are written from their formulas, which keep a small one accurate.
            (double far, double near) = (t[k + 1, k + 1] + block.Offset, block.NearestToLastEntry);
            Rotate(Rotation.Zeroing(block.Offset, t[k + 1, k]), k, k);
            (t[k, k], t[k + 1, k], t[k + 1, k + 1]) = (far, 0, near);
        }
    }

    private void Rotate(Rotation rotation, int k, int firstColumn)
    {
        rotation.ApplyToRows(t, k, firstColumn);
        rotation.ApplyToColumns(t, k, k + 1);
        rotation.ApplyToRows(basis, k, 0);
    }
}
