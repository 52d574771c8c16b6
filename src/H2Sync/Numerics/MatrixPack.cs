namespace H2Sync.Numerics;

/// <summary>
/// Matrices that are kept for long and seldom read, in one array. The collector's pauses grow with each object that a
/// node of a large network keeps.
/// </summary>
internal readonly struct MatrixPack
{
    private const int Header = 2;

    // For each matrix its rows, its columns and its entries.
    private readonly double[] data;

    public MatrixPack(params ReadOnlySpan<FlatMatrix> matrices)
    {
        int length = 0;
        foreach (FlatMatrix matrix in matrices)
        {
            length += Header + matrix.Data.Length;
        }

        data = new double[length];
        int start = 0;
        foreach (FlatMatrix matrix in matrices)
        {
            data[start] = matrix.Rows;
            data[start + 1] = matrix.Columns;
            matrix.Data.AsSpan().CopyTo(data.AsSpan(start + Header));
            start += Header + matrix.Data.Length;
        }
    }

    /// <summary>A copy of one of them.</summary>
    public FlatMatrix this[int index]
    {
        get
        {
            int start = 0;
            for (int earlier = 0; earlier < index; earlier++)
            {
                start += Header + LengthAt(start);
            }

            double[] entries = data.AsSpan(start + Header, LengthAt(start)).ToArray();
            return new FlatMatrix((int)data[start], (int)data[start + 1], entries);
        }
    }

    private int LengthAt(int start) => (int)(data[start] * data[start + 1]);
}
