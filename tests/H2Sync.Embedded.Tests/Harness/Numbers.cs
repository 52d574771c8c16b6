namespace H2Sync.Embedded.Tests.Harness;

internal static class Numbers
{
    /// <summary>The largest difference of two entries; NaN if any is.</summary>
    public static double Distance(IEnumerable<double> left, IEnumerable<double> right) =>
        left.Zip(right, (a, b) => Math.Abs(a - b)).Aggregate(0.0, Math.Max);

    /// <summary>The tolerance is absolute up to 1, and relative to the largest expected entry above that.</summary>
    public static void AssertClose(double[] expected, double[] actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        double scale = expected.Select(Math.Abs).Append(1).Max();
        Assert.True(Distance(expected, actual) <= tolerance * scale, $"Expected {string.Join(' ', expected)}, got {string.Join(' ', actual)}");
    }

    public static double[] Vector(this Random random, int size) => [.. Enumerable.Range(0, size).Select(_ => 2 * random.NextDouble() - 1)];
}
