namespace H2Sync.Numerics;

/// <summary>A rotation in the plane of two neighbouring coordinates.</summary>
internal readonly record struct Rotation(double Cosine, double Sine)
{
    /// <summary>The rotation that turns (x, y) onto the first axis.</summary>
    public static Rotation Zeroing(double x, double y)
    {
        double length = Vectors.Norm([x, y]);
        return length == 0 ? new Rotation(1, 0) : new Rotation(x / length, y / length);
    }

    /// <summary>Rotates two rows, starting at a column.</summary>
    public void ApplyToRows(FlatMatrix matrix, int row, int firstColumn)
    {
        Span<double> x = matrix.Row(row, firstColumn), y = matrix.Row(row + 1, firstColumn);
        for (int i = 0; i < x.Length; i++)
        {
            (x[i], y[i]) = (Cosine * x[i] + Sine * y[i], Cosine * y[i] - Sine * x[i]);
        }
    }

    /// <summary>Rotates two columns, down to a row.</summary>
    public void ApplyToColumns(FlatMatrix matrix, int column, int lastRow)
    {
        for (int i = 0; i <= lastRow; i++)
        {
            ref double x = ref matrix[i, column], y = ref matrix[i, column + 1];
            (x, y) = (Cosine * x + Sine * y, Cosine * y - Sine * x);
        }
    }
}
