using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Numerics;

/// <summary>A matrix as one row-major array. Public members hand out MathNet copies, which keeps results immutable.</summary>
internal readonly struct FlatMatrix(int rows, int columns, double[] data)
{
    public FlatMatrix(int rows, int columns)
        : this(rows, columns, new double[rows * columns])
    {
    }

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public double[] Data { get; } = data;

    public string Shape => Invariant.Shape(Rows, Columns);

    public bool IsFinite
    {
        get
        {
            foreach (double value in Data)
            {
                if (double.IsNaN(value) || double.IsInfinity(value))
                {
                    return false;
                }
            }

            return true;
        }
    }

    public ref double this[int row, int column] => ref Data[row * Columns + column];

    public static FlatMatrix operator +(FlatMatrix left, FlatMatrix right) => left.Plus(1, right);

    public static FlatMatrix operator -(FlatMatrix left, FlatMatrix right) => left.Plus(-1, right);

    public static FlatMatrix operator *(double factor, FlatMatrix matrix) => new FlatMatrix(matrix.Rows, matrix.Columns).Plus(factor, matrix);

    public static FlatMatrix operator *(FlatMatrix left, FlatMatrix right)
    {
        var product = new FlatMatrix(left.Rows, right.Columns);
        for (int i = 0; i < left.Rows; i++)
        {
            for (int k = 0; k < left.Columns; k++)
            {
                for (int j = 0; j < right.Columns; j++)
                {
                    product[i, j] += left[i, k] * right[k, j];
                }
            }
        }

        return product;
    }

    public static FlatMatrix Identity(int size)
    {
        var identity = new FlatMatrix(size, size);
        for (int i = 0; i < size; i++)
        {
            identity[i, i] = 1;
        }

        return identity;
    }

    public static FlatMatrix From(Matrix<double> matrix) => new(matrix.RowCount, matrix.ColumnCount, matrix.ToRowMajorArray());

    public Matrix<double> ToMatrix() => Matrix<double>.Build.Dense(Rows, Columns, Transpose().Data);

    public FlatMatrix Copy() => new(Rows, Columns, (double[])Data.Clone());

    public FlatMatrix Transpose()
    {
        var transpose = new FlatMatrix(Columns, Rows);
        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < Columns; j++)
            {
                transpose[j, i] = this[i, j];
            }
        }

        return transpose;
    }

    private FlatMatrix Plus(double factor, FlatMatrix other)
    {
        FlatMatrix sum = Copy();
        for (int i = 0; i < Data.Length; i++)
        {
            sum.Data[i] += factor * other.Data[i];
        }

        return sum;
    }
}
