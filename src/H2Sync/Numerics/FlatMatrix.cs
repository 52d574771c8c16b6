using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Numerics;

/// <summary>A matrix as one row-major array. Public members hand out MathNet copies, which keeps results immutable.</summary>
/// <remarks>Two are equal when their shapes and the bits of their entries are.</remarks>
internal readonly struct FlatMatrix : IEquatable<FlatMatrix>
{
    public FlatMatrix(int rows, int columns)
    {
        Rows = rows;
        Columns = columns;
        Data = new double[rows * columns];
    }

    /// <summary>Wraps an array, which must hold the entries and nothing else.</summary>
    public FlatMatrix(int rows, int columns, double[] data)
    {
        if (data.Length != rows * columns)
        {
            ThrowWrongLength();
        }

        Rows = rows;
        Columns = columns;
        Data = data;
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>Exactly <see cref="Rows"/> times <see cref="Columns"/> entries.</summary>
    public double[] Data { get; }

    public string Shape => Invariant.Shape(Rows, Columns);

    public bool IsFinite
    {
        get
        {
            // A finite sum of squares settles it at once.
            return Vectors.Dot(Data, Data) <= double.MaxValue
                || Array.TrueForAll(Data, value => Math.Abs(value) <= double.MaxValue);
        }
    }

    /// <summary>The Frobenius norm.</summary>
    public double Norm => Vectors.Norm(Data);

    /// <summary>The largest magnitude of an entry.</summary>
    public double Largest => Vectors.Largest(Data);

    private ReadOnlySpan<long> Bits => MemoryMarshal.Cast<double, long>(new ReadOnlySpan<double>(Data));

    public ref double this[int row, int column] => ref Data[row * Columns + column];

    public static FlatMatrix operator +(FlatMatrix left, FlatMatrix right) => left.Copy().Add(1, right);

    public static FlatMatrix operator -(FlatMatrix left, FlatMatrix right) => left.Copy().Add(-1, right);

    public static FlatMatrix operator *(double factor, FlatMatrix matrix) => new FlatMatrix(matrix.Rows, matrix.Columns).Add(factor, matrix);

    public static FlatMatrix operator *(FlatMatrix left, FlatMatrix right) =>
        Unset(left.Rows, right.Columns).SetToProduct(left, right);

    public static FlatMatrix Identity(int size) => new FlatMatrix(size, size).AddToDiagonal(1);

    public static FlatMatrix From(Matrix<double> matrix) => new(matrix.RowCount, matrix.ColumnCount, matrix.ToRowMajorArray());

    public bool Equals(FlatMatrix other) => Rows == other.Rows && Columns == other.Columns && (Data == other.Data || Bits.SequenceEqual(other.Bits));

    public override bool Equals(object? obj) => obj is FlatMatrix other && Equals(other);

    public override int GetHashCode()
    {
        const ulong Odd = 0x9E3779B97F4A7C15;
        ulong hash = 0;
        foreach (long bits in Bits)
        {
            hash = (hash ^ (hash >> 29) ^ (ulong)bits) * Odd + 1;
        }

        return (int)((hash ^ (hash >> 32)) * Odd >> 32);
    }

    public Matrix<double> ToMatrix() => Matrix<double>.Build.Dense(Rows, Columns, Transpose().Data);

    public Span<double> Row(int row) => new(Data, row * Columns, Columns);

    /// <summary>A row from one column on.</summary>
    public Span<double> Row(int row, int start) => new(Data, row * Columns + start, Columns - start);

    public FlatMatrix Copy()
    {
        FlatMatrix copy = Unset(Rows, Columns);
        new ReadOnlySpan<double>(Data).CopyTo(copy.Data);
        return copy;
    }

    public FlatMatrix Abs()
    {
        FlatMatrix sizes = Copy();
        foreach (ref double entry in sizes.Data.AsSpan())
        {
            entry = Math.Abs(entry);
        }

        return sizes;
    }

    public FlatMatrix Transpose() => Unset(Columns, Rows).SetToTransposeOf(this);

    /// <summary>This matrix transposed, times another.</summary>
    public FlatMatrix TransposeTimes(FlatMatrix right) => new FlatMatrix(Columns, right.Columns).AddTransposeProduct(1, this, right);

    /// <summary>This matrix times another one transposed.</summary>
    public FlatMatrix TimesTranspose(FlatMatrix right) => this * right.Transpose();

    /// <summary>A copy of the block whose top left corner is at the given row and column.</summary>
    [MethodImpl(Compile.Kernel)]
    public FlatMatrix Block(int row, int column, int rows, int columns)
    {
        var block = new FlatMatrix(rows, columns);
        for (int i = 0; i < rows; i++)
        {
            Array.Copy(Data, (row + i) * Columns + column, block.Data, i * columns, columns);
        }

        return block;
    }

    /// <summary>A copy with each row and each column multiplied by its factor. Null stands for factors of 1.</summary>
    [MethodImpl(Compile.Kernel)]
    public FlatMatrix Scaled(double[]? rowFactors, double[]? columnFactors)
    {
        FlatMatrix scaled = Copy();
        for (int i = 0; i < Rows; i++)
        {
            Span<double> row = scaled.Row(i);
            if (rowFactors is not null)
            {
                Vectors.Scale(rowFactors[i], row);
            }

            if (columnFactors is not null)
            {
                Vectors.ScaleEach(columnFactors, row);
            }
        }

        return scaled;
    }

    // For a result that overwrites every entry.
    private static FlatMatrix Unset(int rows, int columns) =>
#if NET
        new(rows, columns, GC.AllocateUninitializedArray<double>(rows * columns));
#else
        new(rows, columns);
#endif

    // Apart from the constructor, so that this stays small enough to be inlined.
    private static void ThrowWrongLength() => throw new ArgumentException("The array does not have the matrix's size.");
}
