using System.Numerics;
using System.Runtime.InteropServices;

namespace H2Sync.Simulation;

/// <summary>The lowest and the highest of some numbers; both NaN if one of them is not finite.</summary>
internal readonly record struct Extent(double Lowest, double Highest)
{
    public double Spread => Highest - Lowest;

    public double Magnitude => Math.Max(-Lowest, Highest);

    public static Extent Of(ReadOnlySpan<double> values)
    {
        // x - x is 0 for a finite x and NaN for any other, which comparisons alone would miss.
        double lowest = values[0], highest = values[0], poison = 0;
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        if (!vectors.IsEmpty)
        {
            Vector<double> low = vectors[0], high = vectors[0], poisons = default;
            foreach (Vector<double> vector in vectors)
            {
                low = Vector.ConditionalSelect(Vector.LessThan(vector, low), vector, low);
                high = Vector.ConditionalSelect(Vector.GreaterThan(vector, high), vector, high);
                poisons += vector - vector;
            }

            for (int i = 0; i < Vector<double>.Count; i++)
            {
                (lowest, highest, poison) = (Math.Min(lowest, low[i]), Math.Max(highest, high[i]), poison + poisons[i]);
            }
        }

        foreach (double value in values[(vectors.Length * Vector<double>.Count)..])
        {
            (lowest, highest, poison) = (Math.Min(lowest, value), Math.Max(highest, value), poison + (value - value));
        }

        return new Extent(lowest + poison, highest + poison);
    }

    /// <summary>peaks = max(peaks, |values|), entry by entry.</summary>
    public static void RaisePeaks(Span<double> peaks, ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        Span<Vector<double>> peakVectors = MemoryMarshal.Cast<double, Vector<double>>(peaks);
        for (int i = 0; i < vectors.Length; i++)
        {
            peakVectors[i] = Vector.Max(peakVectors[i], Vector.Abs(vectors[i]));
        }

        for (int i = vectors.Length * Vector<double>.Count; i < values.Length; i++)
        {
            peaks[i] = Math.Max(peaks[i], Math.Abs(values[i]));
        }
    }
}
