using System.Numerics;

namespace H2Sync.Margins;

/// <summary>The margins of a small loop from its polynomials, some fifty times faster than from eigenvalues.</summary>
/// <remarks>
/// Both searches halve the whole frequency axis until each part is settled, so they cannot miss a narrow peak either.
/// Polynomials lose digits, though. Where rounding could matter, the screen gives no answer.
/// </remarks>
internal ref struct MarginScreen
{
    private const int MaxStates = 24;
    private const int MaxHalvings = 300;
    private const double Tolerance = 2e-6;
    private const double RoundingError = 2e-15;

    private readonly TransferPolynomials transfer;
    private readonly double unit;
    private readonly double? period;
    private int halvingsLeft = MaxHalvings;

    // The highest squared magnitude so far, at its t, and the least delay.
    private Probe highest;
    private double delay = double.PositiveInfinity;

    private MarginScreen(TransferPolynomials transfer, double unit, double? period)
    {
        this.transfer = transfer;
        this.unit = unit;
        this.period = period;
    }

    /// <summary>For a stable loop. Null if it is too large or too ill-conditioned.</summary>
    public static MarginEstimate? TryEstimate(InputLoop loop)
    {
        if (loop.A.Rows > MaxStates)
        {
            return null;
        }

        var transfer = new TransferPolynomials(stackalloc double[4 * (loop.A.Rows + 1)]);
        double peak = 0;
        double delay = double.PositiveInfinity;
        for (int input = 0; input < loop.InputCount; input++)
        {
            var screen = new MarginScreen(transfer, transfer.Fill(loop, input), loop.Period);
            if (!screen.TrySearch())
            {
                return null;
            }

            peak = Math.Max(peak, Math.Sqrt(screen.highest.Value));
            delay = Math.Min(delay, screen.delay);
        }

        return new MarginEstimate(peak, delay);
    }

    /// <summary>Whether a stable loop's peak is proved to be below a limit. That takes far fewer halvings.</summary>
    public static bool ProvesPeakBelow(InputLoop loop, double limit)
    {
        if (loop.A.Rows > MaxStates)
        {
            return false;
        }

        var transfer = new TransferPolynomials(stackalloc double[4 * (loop.A.Rows + 1)]);
        for (int input = 0; input < loop.InputCount; input++)
        {
            var screen = new MarginScreen(transfer, transfer.Fill(loop, input), loop.Period);
            if (!screen.StaysBelow(limit * limit / (1 + Tolerance)))
            {
                return false;
            }
        }

        return true;
    }

    // p(i omega), or omega^-degree times that for a high omega, where omega^2 = t / (1 - t).
    private static Complex ValueAt(ReadOnlySpan<double> polynomial, double t)
    {
        bool isHigh = t > 0.5;
        double step = isHigh ? -Math.Sqrt((1 - t) / t) : Math.Sqrt(t / (1 - t));
        double real = 0;
        double imaginary = 0;
        for (int k = 0; k < polynomial.Length; k++)
        {
            double nextReal = polynomial[isHigh ? k : polynomial.Length - 1 - k] - step * imaginary;
            imaginary = step * real;
            real = nextReal;
        }

        return new Complex(real, imaginary);
    }

    // The sum of p_k t^k (1 - t)^(degree - k).
    private static double RealValueAt(ReadOnlySpan<double> powers, double t)
    {
        double sum = 0;
        double power = 1;
        foreach (double coefficient in powers)
        {
            sum = sum * (1 - t) + coefficient * power;
            power *= t;
        }

        return sum;
    }

    private bool StaysBelow(double square)
    {
        highest = new Probe(0, square);
        return TryFindPeak(stackalloc double[transfer.Numerator.Length]) && highest.Value == square;
    }

    private bool TrySearch()
    {
        int length = transfer.Numerator.Length;
        Span<double> realPart = stackalloc double[length];
        Span<double> realPartPowers = stackalloc double[length];
        if (!TryFindPeak(realPartPowers))
        {
            return false;
        }

        realPartPowers.CopyTo(realPart);
        Bernstein.FromPowers(realPart);

        // The search allowed for rounding. If that allowance is what made the peak, it is not known.
        double magnitude = ResponseAt(highest.Place).Magnitude;
        return magnitude * magnitude * (1 + Tolerance) >= highest.Value
            && TryFindCrossovers(realPart, realPartPowers, 0, 1);
    }

    private bool TryFindPeak(scoped Span<double> realPartPowers)
    {
        if (!(unit > 0))
        {
            return false;
        }

        Span<double> above = stackalloc double[realPartPowers.Length];
        Span<double> below = stackalloc double[realPartPowers.Length];
        Square(above, below, realPartPowers);
        Bernstein.FromPowers(above);
        Bernstein.FromPowers(below);
        return TryNote(0, above[0], below[0]) && TryNote(1, above[^1], below[^1]) && TryFindPeak(above, below, 0, 1);
    }

    // In powers of omega^2: |numerator|^2 rounded up, |denominator|^2 rounded down, and Re(numerator
    // conj(denominator)).
    private readonly void Square(Span<double> above, Span<double> below, Span<double> realPart)
    {
        ReadOnlySpan<double> numerator = transfer.Numerator;
        ReadOnlySpan<double> denominator = transfer.Denominator;
        for (int i = 0; i < numerator.Length; i++)
        {
            double numeratorError = RoundingError * transfer.NumeratorSizes[i];
            double denominatorError = RoundingError * transfer.DenominatorSizes[i];
            for (int j = i % 2; j < numerator.Length; j += 2)
            {
                int power = (i + j) >> 1;
                double sign = 1 - ((i - j) & 2);
                above[power] += sign * numerator[i] * numerator[j] + numeratorError * Math.Abs(numerator[j]);
                below[power] += sign * denominator[i] * denominator[j] - denominatorError * Math.Abs(denominator[j]);
                realPart[power] += sign * numerator[i] * denominator[j];
            }
        }
    }

    private bool TryNote(double t, double above, double below)
    {
        highest = Probe.Higher(highest, new Probe(t, above / below));
        return below > 0 && above < double.PositiveInfinity;
    }

    private bool TryFindPeak(scoped Span<double> above, scoped Span<double> below, double from, double to)
    {
        Span<double> left = stackalloc double[2 * above.Length];
        Span<double> leftAbove = left[..above.Length];
        Span<double> leftBelow = left[above.Length..];
        while (MayExceedHighest(above, below))
        {
            double middle = 0.5 * (from + to);
            Bernstein.Halve(above, leftAbove, below, leftBelow);
            if (halvingsLeft-- <= 0
                || !TryNote(middle, above[0], below[0])
                || (MayExceedHighest(leftAbove, leftBelow) && !TryFindPeak(leftAbove, leftBelow, from, middle)))
            {
                return false;
            }

            from = middle;
        }

        return true;
    }

    private readonly bool MayExceedHighest(scoped ReadOnlySpan<double> above, scoped ReadOnlySpan<double> below)
    {
        double level = highest.Value * (1 + Tolerance);
        for (int k = 0; k < above.Length; k++)
        {
            if (!(above[k] <= level * below[k]))
            {
                return true;
            }
        }

        return false;
    }

    private bool TryFindCrossovers(
        scoped Span<double> realPart, scoped ReadOnlySpan<double> powers, double from, double to)
    {
        Span<double> left = stackalloc double[realPart.Length];
        int changes;
        while ((changes = Bernstein.SignChanges(realPart)) > 1)
        {
            double middle = 0.5 * (from + to);
            Bernstein.Halve(realPart, left);
            if (halvingsLeft-- <= 0 || !TryFindCrossovers(left, powers, from, middle))
            {
                return false;
            }

            from = middle;
        }

        return changes == 0 || TryNoteCrossover(powers, from, to);
    }

    // False position, with the Illinois rule: an end that stays has its value halved.
    private bool TryNoteCrossover(scoped ReadOnlySpan<double> powers, double from, double to)
    {
        var kept = new Probe(from, RealValueAt(powers, from));
        var latest = new Probe(to, RealValueAt(powers, to));
        while (!(Math.Abs(latest.Place - kept.Place) <= 1e-8 * latest.Place * (1 - latest.Place) || latest.Value == 0))
        {
            if (halvingsLeft-- <= 0 || kept.Value < 0 == latest.Value < 0)
            {
                return false;
            }

            double place = (kept.Place * latest.Value - latest.Place * kept.Value) / (latest.Value - kept.Value);
            var tried = new Probe(place, RealValueAt(powers, place));
            kept = tried.Value < 0 == latest.Value < 0 ? kept with { Value = 0.5 * kept.Value } : latest;
            latest = tried;
        }

        double t = latest.Place;
        Complex response = ResponseAt(t);
        double frequency = Warping.ToFrequency(unit * Math.Sqrt(t / (1 - t)), period);
        delay = Math.Min(delay, Disk.LagAt(response.Imaginary) / frequency);
        return Math.Abs(response.Real) <= Tolerance * (1 + Math.Abs(response.Imaginary));
    }

    private readonly Complex ResponseAt(double t) => ValueAt(transfer.Numerator, t) / ValueAt(transfer.Denominator, t);
}
