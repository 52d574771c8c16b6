using System.Numerics;

namespace H2Sync.Numerics;

/// <summary>The subspace that belongs to chosen eigenvalues: A * Basis = Basis * Dynamics, with orthonormal columns in Basis.</summary>
internal readonly record struct InvariantSubspace(FlatMatrix Basis, FlatMatrix Dynamics)
{
    /// <summary>Moves the chosen eigenvalues to the top of the Schur form. The caller balances A.</summary>
    public static InvariantSubspace Of(FlatMatrix a, Func<Complex, bool> isChosen, CancellationToken cancellationToken)
    {
        FlatMatrix t = a.Copy(), basis = FlatMatrix.Identity(a.Rows);
        new QrIteration(t, basis).Run(cancellationToken);
        List<int> passedSizes = [];
        int chosen = 0;
        for (int start = 0, size; start < t.Rows; start += size)
        {
            cancellationToken.ThrowIfCancellationRequested();
            size = SchurForm.BlockSize(t, start);
            if (!isChosen(Eigenvalues.OfBlock(t, start)))
            {
                passedSizes.Add(size);
                continue;
            }

            for (int passed = passedSizes.Count - 1, position = start; passed >= 0; passed--)
            {
                position -= passedSizes[passed];
                Swap(t, basis, position, passedSizes[passed], size);
            }

            chosen += size;
        }

        return new InvariantSubspace(basis.Block(0, 0, chosen, a.Rows).Transpose(), t.Block(0, 0, chosen, chosen));
    }

    // With T11 X - X T22 = -T12, the columns [X; I] span the subspace of T22. Rotating them to the front swaps the blocks.
    private static void Swap(FlatMatrix t, FlatMatrix basis, int start, int upper, int lower)
    {
        int middle = start + upper, size = upper + lower;
        FlatMatrix x = -1 * t.Block(start, middle, upper, lower);
        SmallSylvester.Solve(t.Block(start, start, upper, upper).Transpose(), 0, upper, -1 * t.Block(middle, middle, lower, lower), 0, lower, x);
        FlatMatrix subspace = new FlatMatrix(size, lower).SetBlock(0, 0, x).SetBlock(upper, 0, FlatMatrix.Identity(lower));
        for (int column = 0; column < lower; column++)
        {
            for (int row = size - 2; row >= column; row--)
            {
                var rotation = Rotation.Zeroing(subspace[row, column], subspace[row + 1, column]);
                rotation.ApplyToRows(subspace, row, column);
                rotation.ApplyToRows(t, start + row, start);
                rotation.ApplyToColumns(t, start + row, start + size - 1);
                rotation.ApplyToRows(basis, start + row, 0);
            }
        }

        t.SetBlock(start + lower, start, new FlatMatrix(upper, lower));
    }
}
