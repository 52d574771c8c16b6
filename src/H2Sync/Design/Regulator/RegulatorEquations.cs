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
    private readonly double[] stateScales;
    private readonly double slowestRate = double.PositiveInfinity;

    private RegulatorEquations(FlatMatrix a, FlatMatrix b, FlatMatrix c, FlatMatrix d)
    {
        int n = a.Rows;
        plant = new FlatMatrix(n + c.Rows, n + b.Columns).SetBlock(0, 0, a).SetBlock(0, n, b).SetBlock(n, 0, c).SetBlock(n, n, d);
        stateScales = new Hamiltonian(a, b.TimesTranspose(b), c.TransposeTimes(c)).BalancingScales();
        FlatMatrix balanced = a.Scaled(Vectors.Reciprocals(stateScales), stateScales);
        for (int i = 0; i < n; i++)
        {
            slowestRate = Vectors.Largest(balanced.Row(i)) is > 0 and var rate ? Math.Min(slowestRate, rate) : slowestRate;
        }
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
        (int n, int m, int p) = (a.Rows, b.Columns, c.Rows);
        FlatMatrix pi = new(n, r.Columns), gamma = new(m, r.Columns);
        (ExosystemPart Part, bool HasZero)? failure = null;
        double residual = 0;
        foreach (ExosystemPart part in parts)
        {
            FlatMatrix target = part.ColumnsOf(r), sides = new FlatMatrix(target.Columns, n + p).SetBlock(0, n, target.Transpose());
            ScaledSystem system = equations.SystemFor(part.S, target, cancellationToken);
            (FlatMatrix x, bool isSolved) = system.Solve(new FlatMatrix(sides.Data.Length, 1, sides.Data), row => row % (n + p) >= n);
            for (int j = 0; j < target.Columns; j++)
            {
                for (int i = 0; i < n + m; i++)
                {
                    (i < n ? ref pi[i, part.States[j]] : ref gamma[i - n, part.States[j]]) = x[j * (n + m) + i, 0];
                }
            }

            double miss = (c * part.ColumnsOf(pi)).AddProduct(1, d, part.ColumnsOf(gamma)).Add(-1, target).Norm;
            residual = Vectors.Norm([residual, miss]);
            failure ??= isSolved && miss <= Tolerance * target.Norm ? null : (part, !system.HasFullRank);
        }

        return new RegulatorSolution(pi, gamma, Rounding.Relative(residual, r.Norm), failure?.Part, failure?.HasZero ?? false);
    }

    // Column j of [Pi; Gamma] is block j of the unknowns: K = I (x) [A B; C D] - S' (x) [I 0; 0 0].
    private ScaledSystem SystemFor(FlatMatrix s, FlatMatrix r, CancellationToken cancellationToken)
    {
        (int n, int size) = (stateScales.Length, s.Rows);
        var k = new FlatMatrix(size * plant.Rows, size * plant.Columns);
        double[] rowScales = new double[k.Rows], columnScales = new double[k.Columns];

        // The links of a ramp are scaled to the plant's slowest rate, so that they swamp none of its rows.
        double rate = Math.Max(new Balancing(s).Rate, double.IsInfinity(slowestRate) ? s.Largest : slowestRate);
        double[] referenceScales = rate > 0 ? PathScaling.Of(s, r, rate) : Vectors.Ones(size);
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
}
