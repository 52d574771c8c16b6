namespace H2Sync.Numerics;

/// <summary>
/// Cardano's formula for a Hessenberg block on the diagonal. It is not accurate enough for a result, but as a shift it saves most sweeps.
/// </summary>
internal static class ThreeByThree
{
    /// <summary>
    /// The upper eigenvalue of a complex pair; without one, the real eigenvalue that is farthest from the others. Null on overflow.
    /// </summary>
    public static (double Real, double Imaginary)? Eigenvalue(FlatMatrix t, int k)
    {
        // Less the mean of its diagonal, the block has the characteristic polynomial s^3 - 3 p s - 2 q.
        double mean = (t[k, k] + t[k + 1, k + 1] + t[k + 2, k + 2]) / 3, a = t[k, k] - mean, b = t[k + 1, k + 1] - mean, c = t[k + 2, k + 2] - mean;
        double upper = t[k, k + 1] * t[k + 1, k], lower = t[k + 1, k + 2] * t[k + 2, k + 1], corner = t[k, k + 2] * t[k + 1, k] * t[k + 2, k + 1];
        double p = (upper + lower - a * b - b * c - a * c) / 3, q = (a * (b * c - lower) - upper * c + corner) / 2;
        double discriminant = q * q - p * p * p, sign = q < 0 ? -1 : 1, real, imaginary = 0;
        if (discriminant > 0)
        {
            double root = sign * Math.Pow(Math.Abs(q) + Math.Sqrt(discriminant), 1.0 / 3);
            (real, imaginary) = (-0.5 * (root + p / root), 0.5 * Math.Sqrt(3) * Math.Abs(root - p / root));
        }
        else
        {
            real = sign * 2 * Math.Sqrt(p) * Math.Cos(Math.Atan2(Math.Sqrt(-discriminant), Math.Abs(q)) / 3);
        }

        return Math.Abs(real) + imaginary < 1e100 ? (mean + real, imaginary) : null;
    }
}
