using H2Sync.Numerics;

namespace H2Sync.Simulation;

/// <summary>
/// The references of all nodes over the next step. They obey <c>v' = S v - K v</c>, where S acts within a node and K across
/// nodes. The two commute, so <c>v(t) = e^(S t) e^(-K t) v</c>, and only the second factor is approximated, by a polynomial:
/// <c>v(t) = e^(S t) sum_j d_j t^j / j!</c>.
/// </summary>
internal sealed class ReferenceExpansion
{
    private const int Degree = Transition.Terms - 1;

    // The error of a step, relative to how far the references are apart, with a floor at their rounding.
    private const double Tolerance = 1e-10;
    private const double Rounding = 1e-13;

    // 1 / Pole is a root of the Laguerre polynomial of degree 8, which makes the implicit series vanish for infinitely fast modes.
    private const double Pole = 0.23437315960558355;

    private readonly CouplingMatrix coupling;
    private readonly DrivenSystem exosystem;
    private readonly Lazy<ImplicitCoupling?> solver;
    private readonly bool isStiff;
    private readonly int size;
    private readonly Rows scratch;
    private readonly double[] magnitudes;
    private readonly double[] tolerances;

    public ReferenceExpansion(CouplingMatrix coupling, FlatMatrix s, TimeGrid grid, CancellationToken cancellationToken)
    {
        (this.coupling, exosystem, size) = (coupling, DrivenSystem.Free(s), s.Rows);
        (Coefficients, scratch) = (new Rows(Transition.Terms * size, coupling.Size), new Rows(size, coupling.Size));
        (magnitudes, tolerances) = (new double[size], new double[size]);

        // Explicit steps cannot be much longer than 4 / |K|. Solving with K pays once they far outnumber the output times.
        isStiff = grid.Duration * coupling.Norm > 8.0 * grid.Intervals + 1000;
        solver = new(() => ImplicitCoupling.TryCreate(coupling, cancellationToken));
    }

    /// <summary>d_0, d_1... one below the other. d_0 is v now.</summary>
    public Rows Coefficients { get; }

    /// <summary>How many of the coefficients count; at least two.</summary>
    public int Terms { get; private set; }

    /// <summary>Whether a step of twice the length is likely to be accurate too.</summary>
    public bool HasRoom { get; private set; }

    /// <summary>Finds the coefficients for a step; false if it is too long for them to be accurate.</summary>
    public bool TryExpand(double step)
    {
        // A short step gets only its share of the tolerance, so that many of them are as accurate as few.
        double share = Math.Min(1, step * coupling.Norm);
        bool isAgreed = true;
        for (int row = 0; row < size; row++)
        {
            Extent extent = Extent.Of(Coefficients.Row(row));
            magnitudes[row] = Math.Max(magnitudes[row], extent.Magnitude);
            tolerances[row] = share * (Tolerance * extent.Spread + Rounding * magnitudes[row]);
            isAgreed &= !(extent.Spread > 0);
        }

        bool isFast = isStiff && step * coupling.Norm > 1;
        double error =
            isAgreed ? Hold()
            : isFast && solver.Value is { } implicitCoupling ? ExpandImplicitly(implicitCoupling, step)
            : isFast && NeighboursAgree() ? Hold()
            : ExpandExplicitly(step);
        HasRoom = Terms < Degree || error < 1.0 / (2 << Degree);
        return error <= 1;
    }

    public void Advance(double step)
    {
        // v = e^(S h) sum_j d_j h^j / j!
        var polynomial = new FlatMatrix(size, Terms * size);
        double weight = 1;
        for (int term = 0; term < Terms; weight *= step / ++term)
        {
            for (int row = 0; row < size; row++)
            {
                polynomial[row, term * size + row] = weight;
            }
        }

        scratch.SetProduct(polynomial, Coefficients);
        Coefficients.SetStep(exosystem.Over(step).Increment, scratch);
    }

    private Rows Term(int index) => Coefficients.From(index * size);

    private double Hold()
    {
        for (int row = 0; row < size; row++)
        {
            Term(1).Row(row).Clear();
        }

        Terms = 2;
        return 0;
    }

    // Lets a graph that is too dense to solve with take long steps once its explicit ones have nothing left to do.
    private bool NeighboursAgree() => Enumerable.Range(0, size).All(row => coupling.Agrees(Coefficients.Row(row), 10 * Rounding * magnitudes[row]));

    private double ExpandExplicitly(double step)
    {
        // d_j = (-K)^j v. As e^(-K t) never widens the range of the values, the first term left out bounds the error.
        double weight = step * coupling.Norm, error = double.PositiveInfinity;
        for (Terms = 1; Terms <= Degree && !(error <= 1); Terms++)
        {
            coupling.Pull(Term(Terms - 1), Term(Terms), size);
            weight *= step / (Terms + 1);
            error = weight * RelativeSize(Term(Terms));
        }

        return error;
    }

    private double ExpandImplicitly(ImplicitCoupling implicitCoupling, double step)
    {
        // With U = I - (I + g h K)^-1, whose powers stay bounded however fast K is, the generating function of the Laguerre
        // polynomials gives e^(-K t) = sum_m L_m^(-1)(t / (g h)) U^m.
        double scale = Pole * step;
        implicitCoupling.Factor(scale);
        for (int power = 1; power <= Degree; power++)
        {
            for (int row = 0; row < size; row++)
            {
                implicitCoupling.SubtractSolution(Term(power - 1).Row(row), Term(power).Row(row));
            }
        }

        double error = RelativeSize(Term(Degree));

        // In powers of t: d_j = (-1 / (g h))^j sum over m >= j of binomial(m - 1, j - 1) U^m v.
        for (int term = 1; term <= Degree; term++)
        {
            var weights = new FlatMatrix(size, (Degree - term + 1) * size);
            double weight = Math.Pow(-1 / scale, term);
            for (int power = term; power <= Degree; weight *= (double)power / (power - term + 1), power++)
            {
                for (int row = 0; row < size; row++)
                {
                    weights[row, (power - term) * size + row] = weight;
                }
            }

            scratch.SetProduct(weights, Term(term));
            scratch.CopyTo(Term(term), size);
        }

        Terms = Transition.Terms;
        return error;
    }

    private double RelativeSize(Rows term)
    {
        double largest = 0;
        for (int row = 0; row < size; row++)
        {
            double magnitude = Extent.Of(term.Row(row)).Magnitude;
            largest = magnitude == 0 ? largest : Math.Max(largest, magnitude / (tolerances[row] + 1e-290));
        }

        return largest;
    }
}
