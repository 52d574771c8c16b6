using System.Buffers;

namespace H2Sync.Numerics;

/// <summary>Lends large matrices until it is disposed. Fresh memory of that size takes longer to touch than to factor.</summary>
internal sealed class Workspace : IDisposable
{
    private List<double[]>? rented;

    /// <summary>A matrix of zeros. Its array may be longer than its entries, so it may be used only by rows, by index and in products.</summary>
    public FlatMatrix Lend(int rows, int columns)
    {
        // Below this range allocation is cheap, and above it the pool would keep too much.
        if (rows * columns is < 10_000 or > 1 << 20)
        {
            return new FlatMatrix(rows, columns);
        }

        double[] data = ArrayPool<double>.Shared.Rent(rows * columns);
        (rented ??= []).Add(data);
        Array.Clear(data, 0, rows * columns);
        return new FlatMatrix(rows, columns, data);
    }

    public void Dispose()
    {
        rented?.ForEach(data => ArrayPool<double>.Shared.Return(data));
        rented = null;
    }
}
