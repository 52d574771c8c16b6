namespace H2Sync.Numerics;

/// <summary>The eigenvalues of a block [a b; c d] on the diagonal: Mean +- Spread, or Mean +- i Spread.</summary>
internal readonly struct TwoByTwo
{
    private readonly double b;
    private readonly double c;
    private readonly double d;
    private readonly double halfGap;

    public TwoByTwo(FlatMatrix t, int k)
    {
        (b, c, d) = (t[k, k + 1], t[k + 1, k], t[k + 1, k + 1]);
        (Mean, halfGap) = (0.5 * (t[k, k] + d), 0.5 * (t[k, k] - d));

        // The discriminant ((a - d) / 2)^2 + b c, scaled against overflow.
        double size = Math.Abs(halfGap) + Math.Abs(b) + Math.Abs(c);
        double scale = size is (> 1e-100 and < 1e100) or 0 ? 1 : Rounding.PowerOfTwoNear(size), shrink = 1 / scale;
        double discriminant = halfGap * shrink * (halfGap * shrink) + b * shrink * (c * shrink);
        (IsComplex, Spread) = (discriminant < 0, scale * Math.Sqrt(Math.Abs(discriminant)));
    }

    public bool IsComplex { get; }

    public double Mean { get; }

    public double Spread { get; }

    /// <summary>For real eigenvalues: the one farther from d, minus d.</summary>
    public double Offset => halfGap >= 0 ? halfGap + Spread : halfGap - Spread;

    /// <summary>For real eigenvalues: the one nearer to d, free of cancellation.</summary>
    public double NearestToLastEntry => Offset == 0 ? d : d - b / Offset * c;
}
