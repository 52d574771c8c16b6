namespace H2Sync.Margins;

/// <summary>
/// Polynomials in x from 0 to infinity, as Bernstein coefficients in <c>t = x / (1 + x)</c>. Over an interval of t,
/// such a polynomial has no more roots than its coefficients have changes of sign.
/// </summary>
internal static class Bernstein
{
    /// <summary>Turns the coefficients of the powers of x into those for t from 0 to 1.</summary>
    /// <remarks>
    /// That multiplies the polynomial by <c>(1 - t)^degree</c>, which changes neither signs nor ratios.
    /// </remarks>
    public static void FromPowers(Span<double> coefficients)
    {
        int degree = coefficients.Length - 1;
        double reciprocalBinomial = 1;
        for (int k = 1; k < degree; k++)
        {
            reciprocalBinomial *= k / (degree - k + 1.0);
            coefficients[k] *= reciprocalBinomial;
        }
    }

    /// <summary>De Casteljau's rule. The coefficients become those of the right half.</summary>
    public static void Halve(Span<double> coefficients, Span<double> left)
    {
        for (int level = 0; level < coefficients.Length; level++)
        {
            double previous = left[level] = coefficients[0];
            Span<double> rest = coefficients[..^level];
            for (int k = 1; k < rest.Length; k++)
            {
                double next = rest[k];
                rest[k - 1] = 0.5 * (previous + next);
                previous = next;
            }
        }
    }

    /// <summary>The same for two polynomials of one degree. Side by side, they take little longer than one.</summary>
    public static void Halve(Span<double> first, Span<double> firstLeft, Span<double> second, Span<double> secondLeft)
    {
        for (int level = 0; level < first.Length; level++)
        {
            double previous = firstLeft[level] = first[0];
            double other = secondLeft[level] = second[0];
            Span<double> rest = first[..^level];
            for (int k = 1; k < rest.Length; k++)
            {
                (rest[k - 1], previous) = (0.5 * (previous + rest[k]), rest[k]);
                (second[k - 1], other) = (0.5 * (other + second[k]), second[k]);
            }
        }
    }

    public static int SignChanges(ReadOnlySpan<double> coefficients)
    {
        int changes = 0;
        for (int k = 1; k < coefficients.Length; k++)
        {
            changes += coefficients[k] < 0 == coefficients[k - 1] < 0 ? 0 : 1;
        }

        return changes;
    }
}
