using H2Sync.Numerics;

namespace H2Sync;

/// <summary>A Pi + B Gamma = Pi S and C Pi + D Gamma = R, as one linear system for each uncoupled part of S.</summary>
internal sealed class RegulatorEquations
{
    /// <summary>The most equations or unknowns of one part. Such a system takes about a minute and 600 MB.</summary>
    public const int MaxSize = 6000;

    private const double Tolerance = 1e-8;

    // [A B; C D].
    private readonly FlatMatrix plant;
    private readonly FlatMatrix a;
    private readonly FlatMatrix c;
    private readonly double[] balancedScales;

    private RegulatorEquations(FlatMatrix a, FlatMatrix b, FlatMatrix c, FlatMatrix d)
    {
        int n = a.Rows;
        plant = new FlatMatrix(n + c.Rows, n + b.Columns).SetBlock(0, 0, a).SetBlock(0, n, b).SetBlock(n, 0, c).SetBlock(n, n, d);
        (this.a, this.c, balancedScales) = (a, c, new Hamiltonian(a, b.TimesTranspose(b), c.TransposeTimes(c)).BalancingScales());
    }

    /// <summary>The number of equations or of unknowns, whichever is larger, in the largest system to solve.</summary>
    public static long SizeFor(Plant plant, ExosystemPart[] parts) =>
        (long)(plant.A.Rows + Math.Max(plant.B.Columns, plant.C2.Rows)) * parts.Max(part => part.States.Length);

    /// <inheritdoc cref="Solve(FlatMatrix, FlatMatrix, FlatMatrix, FlatMatrix, ExosystemPart[], FlatMatrix, CancellationToken)"/>
    public static RegulatorSolution Solve(
        FlatMatrix a, FlatMatrix b, FlatMatrix c, FlatMatrix d, FlatMatrix s, FlatMatrix r, CancellationToken cancellationToken = default) =>
        Solve(a, b, c, d, ExosystemPart.Split(s), r, cancellationToken);

    /// <summary>The solution with least |Pi|^2 + |Gamma|^2. Where there is none, the first equation still holds, and the second as nearly as it can.</summary>
    public static RegulatorSolution Solve(
        FlatMatrix a, FlatMatrix b, FlatMatrix c, FlatMatrix d, ExosystemPart[] parts, FlatMatrix r, CancellationToken cancellationToken)
    {
        var equations = new RegulatorEquations(a, b, c, d);
        FlatMatrix pi = new(a.Rows, r.Columns), gamma = new(b.Columns, r.Columns);
        (ExosystemPart Part, bool HasZero)? failure = null;
        double residual = 0;
        foreach (ExosystemPart part in parts)
        {
            Attempt best = equations.SolvePart(part.S, part.Rate, part.ColumnsOf(r), cancellationToken);
            for (int j = 0; j < part.States.Length; j++)
            {
                for (int i = 0; i < best.Columns.Columns; i++)
                {
                    (i < a.Rows ? ref pi[i, part.States[j]] : ref gamma[i - a.Rows, part.States[j]]) = best.Columns[j, i];
                }
            }

            residual = Vectors.Norm([residual, best.Miss]);
            failure ??= best.IsExact ? null : (part, !best.HasFullRank);
        }

        return new RegulatorSolution(pi, gamma, Rounding.Relative(residual, r.Norm), failure?.Part, failure?.HasZero ?? false);
    }

    private Attempt SolvePart(FlatMatrix s, double referenceRate, FlatMatrix r, CancellationToken cancellationToken)
    {
        Attempt first = Try(s, r, balancedScales, referenceRate, cancellationToken);
        if (first.IsExact || first.HasFullRank)
        {
            return first;
        }

        // A reference far faster than the plant fades along each chain of lags, until that looks like a zero. These units undo the fading.
        double rate = Math.Max(referenceRate, new Balancing(a).Rate);
        return rate > 0 && Try(s, r, PathScaling.Of(a, c, rate), referenceRate, cancellationToken) is { IsExact: true } second ? second : first;
    }

    private Attempt Try(FlatMatrix s, FlatMatrix r, double[] stateScales, double referenceRate, CancellationToken cancellationToken)
    {
        // The links of a ramp are scaled to the plant's slowest rate, so that they swamp none of its rows.
        double rate = Math.Max(referenceRate, SlowestRate(stateScales) ?? s.Largest);
        ScaledSystem system = SystemFor(s, stateScales, rate > 0 ? PathScaling.Of(s, r, rate) : Vectors.Ones(s.Rows), cancellationToken);
        FlatMatrix sides = new FlatMatrix(s.Rows, plant.Rows).SetBlock(0, a.Rows, r.Transpose());
        (FlatMatrix x, bool isSolved) = system.Solve(new FlatMatrix(sides.Data.Length, 1, sides.Data), row => row % plant.Rows >= a.Rows);
        var columns = new FlatMatrix(s.Rows, plant.Columns, x.Data);
        double miss = plant.Block(a.Rows, 0, c.Rows, plant.Columns).TimesTranspose(columns).Add(-1, r).Norm;
        return new Attempt(columns, miss, isSolved && miss <= Tolerance * r.Norm, system.HasFullRank);
    }

    // The smallest among the largest entries of the rows of A.
    private double? SlowestRate(double[] stateScales)
    {
        FlatMatrix scaled = a.Scaled(Vectors.Reciprocals(stateScales), stateScales);
        double? slowest = null;
        for (int i = 0; i < a.Rows; i++)
        {
            slowest = Vectors.Largest(scaled.Row(i)) is > 0 and var rate ? Math.Min(slowest ?? rate, rate) : slowest;
        }

        return slowest;
    }

    // Column j of [Pi; Gamma] is block j of the unknowns: K = I (x) [A B; C D] - S' (x) [I 0; 0 0].
    private ScaledSystem SystemFor(FlatMatrix s, double[] stateScales, double[] referenceScales, CancellationToken cancellationToken)
    {
        (int n, int size) = (a.Rows, s.Rows);
        var k = new FlatMatrix(size * plant.Rows, size * plant.Columns);
        double[] rowScales = new double[k.Rows], columnScales = new double[k.Columns];
        for (int j = 0; j < size; j++)
        {
            (int top, int left) = (j * plant.Rows, j * plant.Columns);
            k.SetBlock(top, left, plant);
            for (int i = 0; i < n; i++)
            {
                for (int other = 0; other < size; other++)
                {
                    k[top + i, other * plant.Columns + i] -= s[other, j];
                }
            }

            for (int i = 0; i < plant.Rows; i++)
            {
                rowScales[top + i] = referenceScales[j] / (i < n ? stateScales[i] : 1);
            }

            for (int i = 0; i < plant.Columns; i++)
            {
                columnScales[left + i] = (i < n ? stateScales[i] : 1) / referenceScales[j];
            }
        }

        return new ScaledSystem(k, rowScales, columnScales, cancellationToken);
    }

    // Row j of Columns is column j of [Pi; Gamma]; Miss is |C Pi + D Gamma - R|.
    private readonly record struct Attempt(FlatMatrix Columns, double Miss, bool IsExact, bool HasFullRank);
}
