using H2Sync.Numerics;

namespace H2Sync.Sampling;

/// <summary>Coefficients as a controller of some precision holds them.</summary>
internal static class CoefficientRounding
{
    public static double Round(this Precision precision, double value) => precision == Precision.Single ? (float)value : value;

    public static FlatMatrix Round(this Precision precision, FlatMatrix matrix) =>
        precision == Precision.Single ? new(matrix.Rows, matrix.Columns, Array.ConvertAll(matrix.Data, value => (double)(float)value)) : matrix;

    /// <summary>The nearest finite number that is not above the value, so that a rounded limit is never wider than the real one.</summary>
    public static double RoundDown(this Precision precision, double value)
    {
        double largest = precision == Precision.Single ? float.MaxValue : double.MaxValue;
        double nearest = precision.Round(Math.Max(-largest, Math.Min(largest, value)));
        if (nearest <= value || nearest == -largest)
        {
            return nearest;
        }

        // Neighbouring floats have neighbouring bit patterns.
        int bits = BitConverter.ToInt32(BitConverter.GetBytes((float)nearest), 0);
        return BitConverter.ToSingle(BitConverter.GetBytes(bits > 0 ? bits - 1 : bits + 1), 0);
    }
}
