using System.Runtime.CompilerServices;

namespace H2Sync.Numerics;

/// <summary>Operations that overwrite a matrix and return it, so that iterations can reuse their storage.</summary>
internal static class InPlace
{
    public static FlatMatrix Clear(this FlatMatrix target)
    {
        new Span<double>(target.Data).Clear();
        return target;
    }

    public static FlatMatrix SetTo(this FlatMatrix target, FlatMatrix source)
    {
        source.Data.CopyTo(target.Data, 0);
        return target;
    }

    /// <summary>target += factor * other.</summary>
    [MethodImpl(Compile.Kernel)]
    public static FlatMatrix Add(this FlatMatrix target, double factor, FlatMatrix other)
    {
        Vectors.AddScaled(factor, other.Data, target.Data);
        return target;
    }

    /// <summary>target += value * I.</summary>
    public static FlatMatrix AddToDiagonal(this FlatMatrix target, double value)
    {
        for (int i = 0; i < target.Rows; i++)
        {
            target[i, i] += value;
        }

        return target;
    }

    /// <summary>target += factor * left * right.</summary>
    public static FlatMatrix AddProduct(this FlatMatrix target, double factor, FlatMatrix left, FlatMatrix right)
    {
        Product.Add(target, factor, left, right, ProductOptions.None);
        return target;
    }

    /// <summary>target += factor * left' * right.</summary>
    public static FlatMatrix AddTransposeProduct(this FlatMatrix target, double factor, FlatMatrix left, FlatMatrix right)
    {
        Product.Add(target, factor, left, right, ProductOptions.TransposeLeft);
        return target;
    }

    /// <summary>target = left * right.</summary>
    public static FlatMatrix SetToProduct(this FlatMatrix target, FlatMatrix left, FlatMatrix right)
    {
        Product.Add(target, 1, left, right, ProductOptions.Overwrite);
        return target;
    }

    /// <summary>
    /// target += left * right, or as the options say, for a result that is symmetric. It is half the work.
    /// </summary>
    public static FlatMatrix AddSymmetricProduct(
        this FlatMatrix target, FlatMatrix left, FlatMatrix right, ProductOptions options = ProductOptions.None)
    {
        Product.Add(target, 1, left, right, options | ProductOptions.UpperOnly);
        double[] data = target.Data;
        for (int i = 1; i < target.Rows; i++)
        {
            Span<double> row = target.Row(i)[..i];
            for (int j = 0, slot = i; j < row.Length; j++, slot += target.Rows)
            {
                row[j] = data[slot];
            }
        }

        return target;
    }

    /// <summary>target = (target + target') / 2.</summary>
    public static FlatMatrix Symmetrize(this FlatMatrix target)
    {
        for (int i = 1; i < target.Rows; i++)
        {
            for (int j = 0; j < i; j++)
            {
                target[i, j] = target[j, i] = 0.5 * target[i, j] + 0.5 * target[j, i];
            }
        }

        return target;
    }

    [MethodImpl(Compile.Kernel)]
    public static FlatMatrix SetToTransposeOf(this FlatMatrix target, FlatMatrix source)
    {
        // Four rows at a time, so that each cache line of the target is visited less often.
        double[] to = target.Data;
        int rows = source.Rows;
        int i = 0;
        for (; i + 4 <= rows; i += 4)
        {
            Span<double> first =
                source.Row(i), second = source.Row(i + 1), third = source.Row(i + 2), fourth = source.Row(i + 3);
            for (int j = 0; j < first.Length; j++)
            {
                var four = new Span<double>(to, j * rows + i, 4);
                four[0] = first[j];
                four[1] = second[j];
                four[2] = third[j];
                four[3] = fourth[j];
            }
        }

        for (; i < rows; i++)
        {
            Span<double> row = source.Row(i);
            for (int j = 0; j < row.Length; j++)
            {
                to[j * rows + i] = row[j];
            }
        }

        return target;
    }

    /// <summary>Copies a block in, with its top left corner at the given row and column.</summary>
    [MethodImpl(Compile.Kernel)]
    public static FlatMatrix SetBlock(this FlatMatrix target, int row, int column, FlatMatrix block)
    {
        for (int i = 0; i < block.Rows; i++)
        {
            block.Row(i).CopyTo(target.Row(row + i, column));
        }

        return target;
    }
}
