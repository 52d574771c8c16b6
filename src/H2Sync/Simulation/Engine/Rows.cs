using System.Numerics;
using System.Runtime.InteropServices;
using H2Sync.Numerics;

namespace H2Sync.Simulation;

/// <summary>
/// A view of many small vectors side by side: a row for each component and a lane for each node.
/// Equal nodes share their matrices, so one vector instruction serves several of them.
/// </summary>
internal readonly struct Rows(double[] data, int offset, int stride, int lanes)
{
    private readonly double[] data = data;
    private readonly int offset = offset;
    private readonly int stride = stride;

    public Rows(int rows, int lanes)
        : this(new double[rows * lanes], 0, lanes, lanes)
    {
    }

    public int Lanes { get; } = lanes;

    public ref double this[int row, int lane] => ref data[offset + row * stride + lane];

    public Span<double> Row(int row) => data.AsSpan(offset + row * stride, Lanes);

    /// <summary>The rows from this one on.</summary>
    public Rows From(int row) => new(data, offset + row * stride, stride, Lanes);

    public Rows Slice(int firstLane, int count = 1) => new(data, offset + firstLane, stride, count);

    public void CopyTo(Rows target, int rows)
    {
        for (int row = 0; row < rows; row++)
        {
            if (Lanes == 1)
            {
                target[row, 0] = this[row, 0];
            }
            else
            {
                Row(row).CopyTo(target.Row(row));
            }
        }
    }

    /// <summary>this = left - right</summary>
    public void SetDifference(Rows left, Rows right, int rows)
    {
        for (int row = 0; row < rows; row++)
        {
            Span<double> target = Row(row), first = left.Row(row), second = right.Row(row);
            Span<Vector<double>> vectors = Vectors(target), firsts = Vectors(first), seconds = Vectors(second);
            for (int i = 0; i < vectors.Length; i++)
            {
                vectors[i] = firsts[i] - seconds[i];
            }

            for (int lane = vectors.Length * Vector<double>.Count; lane < Lanes; lane++)
            {
                target[lane] = first[lane] - second[lane];
            }
        }

        static Span<Vector<double>> Vectors(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);
    }

    /// <summary>this = matrix * source</summary>
    public void SetProduct(FlatMatrix matrix, Rows source) => Combine(default, matrix, matrix.Columns, source);

    /// <summary>this += matrix * source</summary>
    public void AddProduct(FlatMatrix matrix, Rows source) => Combine(this, matrix, matrix.Columns, source);

    /// <summary>this += matrix * source, where only the first rows of the source count.</summary>
    public void AddProduct(FlatMatrix matrix, Rows source, int sourceRows) => Combine(this, matrix, sourceRows, source);

    /// <summary>this = source + increment * source</summary>
    public void SetStep(FlatMatrix increment, Rows source) => Combine(source, increment, increment.Columns, source);

    // Every path adds in the same order and none fuses its products, so a node's numbers do not depend on its lane.
    private unsafe void Combine(Rows start, FlatMatrix matrix, int columns, Rows source)
    {
        // The indexers check the far corners, which keeps the pointers inside the arrays.
        _ = this[matrix.Rows - 1, Lanes - 1];
        _ = source[columns - 1, Lanes - 1];
        _ = matrix[matrix.Rows - 1, columns - 1];
        _ = start.data is null ? 0 : start[matrix.Rows - 1, Lanes - 1];
        fixed (double* factors = matrix.Data, from = &source[0, 0], to = &this[0, 0], first = start.data)
        {
            for (int row = 0; row < matrix.Rows; row++)
            {
                double* addend = first is null ? null : first + start.offset + row * start.stride;
                CombineRow(factors + row * matrix.Columns, columns, from, source.stride, addend, to + row * stride, Lanes);
            }
        }
    }

    private static unsafe void CombineRow(double* factors, int columns, double* source, nint stride, double* addend, double* target, int lanes)
    {
        int lane = 0, block = 4 * Vector<double>.Count;
        for (; Vector.IsHardwareAccelerated && lane + block <= lanes; lane += block)
        {
            // Four sums at once hide the latency of the additions.
            Vector<double> a = default, b = default, c = default, d = default;
            for (int column = 0; column < columns; column++)
            {
                if (factors[column] != 0)
                {
                    var factor = new Vector<double>(factors[column]);
                    var values = (Vector<double>*)(source + column * stride + lane);
                    a += factor * values[0];
                    b += factor * values[1];
                    c += factor * values[2];
                    d += factor * values[3];
                }
            }

            if (addend is not null)
            {
                var values = (Vector<double>*)(addend + lane);
                a += values[0];
                b += values[1];
                c += values[2];
                d += values[3];
            }

            var results = (Vector<double>*)(target + lane);
            results[0] = a;
            results[1] = b;
            results[2] = c;
            results[3] = d;
        }

        for (; lane < lanes; lane++)
        {
            double sum = 0;
            for (int column = 0; column < columns; column++)
            {
                sum += factors[column] * source[column * stride + lane];
            }

            target[lane] = addend is null ? sum : sum + addend[lane];
        }
    }
}
