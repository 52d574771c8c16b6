using H2Sync.Numerics;

namespace H2Sync.Sampling;

/// <summary>Coefficients as a controller of some precision holds them.</summary>
internal static class Rounding
{
    public static double Round(this Precision precision, double value) => precision == Precision.Single ? (float)value : value;

    public static FlatMatrix Round(this Precision precision, FlatMatrix matrix) =>
        precision == Precision.Single ? new(matrix.Rows, matrix.Columns, Array.ConvertAll(matrix.Data, value => (double)(float)value)) : matrix;
}
