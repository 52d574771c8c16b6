using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace H2Sync.Numerics;

/// <summary>The reflection I - tau v v' with v = (1, v1, v2): the inner loop of the QR iteration.</summary>
internal readonly struct ShortReflection
{
    private readonly double tau;
    private readonly double v1;
    private readonly double v2;

    /// <summary>Makes the reflection that turns (x, y, z) into (<see cref="Image"/>, 0, 0).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ShortReflection(double x, double y, double z)
    {
        double squares = x * x + y * y + z * z;
        double length = squares is > 1e-280 and < 1e280 ? Math.Sqrt(squares) : CarefulLength(x, y, z);
        if (length > 0)
        {
            Image = x > 0 ? -length : length;
            (tau, v1, v2) = ((Image - x) / Image, y / (x - Image), z / (x - Image));
        }
    }

    public double Image { get; }

    /// <summary>Reflects three rows, starting at a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ApplyToRows(FlatMatrix matrix, int row, int firstColumn)
    {
        Span<double> x = matrix.Row(row, firstColumn), y = matrix.Row(row + 1, firstColumn), z = matrix.Row(row + 2, firstColumn);
        int i = 0;
#if NET
        if (Fma.IsSupported)
        {
            Vector256<double> taus = Vector256.Create(-tau), firsts = Vector256.Create(v1), seconds = Vector256.Create(v2);
            for (; i <= x.Length - 4; i += 4)
            {
                Vector256<double> xs = Vectors.Load(x, i), ys = Vectors.Load(y, i), zs = Vectors.Load(z, i);
                Vector256<double> steps = taus * Fma.MultiplyAdd(seconds, zs, Fma.MultiplyAdd(firsts, ys, xs));
                Vectors.Store(xs + steps, x, i);
                Vectors.Store(Fma.MultiplyAdd(steps, firsts, ys), y, i);
                Vectors.Store(Fma.MultiplyAdd(steps, seconds, zs), z, i);
            }
        }
#endif
        for (; i < x.Length; i++)
        {
            Apply(ref x[i], ref y[i], ref z[i]);
        }
    }

    /// <summary>Reflects three columns, down to a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ApplyToColumns(FlatMatrix matrix, int column, int lastRow)
    {
        double[] data = matrix.Data;
        for (int slot = column, end = lastRow * matrix.Columns + column; slot <= end; slot += matrix.Columns)
        {
            var entries = new Span<double>(data, slot, 3);
            Apply(ref entries[0], ref entries[1], ref entries[2]);
        }
    }

    private static double CarefulLength(double x, double y, double z) => Vectors.Norm([x, y, z]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Apply(ref double x, ref double y, ref double z)
    {
        double step = tau * (x + v1 * y + v2 * z);
        x -= step;
        y -= step * v1;
        z -= step * v2;
    }
}
