namespace H2Sync.Tests;

/// <summary>Equations of up to four states take a path of their own. Extra states, coupled to nothing, send them down the general one.</summary>
public class SmallRiccatiTests
{
    [Fact]
    public void Both_paths_give_the_same_solution_in_any_units() => Seeded.Check(200, random =>
    {
        int n = random.Next(1, 5);
        Matrix units = random.NextScaling(n, 6), back = units.Inverse();
        RiccatiCase small = HardEquations.Random(random, n).InBasis(units);
        Matrix Padded(Matrix matrix) => matrix.Stack(Zeros(4, matrix.ColumnCount));
        var large = new RiccatiCase(
            "", small.A.DiagonalStack(-Eye(4)), Padded(small.B), small.Q.DiagonalStack(Zeros(4, 4)), small.R, Padded(small.Cross!));

        (RiccatiSolution quick, RiccatiSolution general) = (small.Solve(), large.Solve());

        AssertClose(back * general.X.SubMatrix(0, n, 0, n) * back, back * quick.X * back, 1e-15);
        AssertClose(general.Gain.SubMatrix(0, small.R.RowCount, 0, n) * back, quick.Gain * back, 1e-14);
        Assert.InRange(Math.Abs(general.Residual - quick.Residual), 0, 1e-15);
    });

    [Fact]
    public void Every_kind_of_row_solves_the_stiff_and_the_barely_damped_as_the_general_path_does()
    {
        RiccatiCase[] equations =
        [
            HardEquations.BarelyStabilizable(1e-6),
            HardEquations.NearlySingularHamiltonian(1e-7),
            HardEquations.Indefinite(1e-3),
            HardEquations.RotatedScales(1e6), HardEquations.Stiff(1e-6), HardEquations.CloseOscillators(1e-5),
        ];
        foreach ((_, Matrix a, Matrix b, Matrix q, Matrix r, _, _) in equations)
        {
            var data = new RiccatiData(
                a.Flat(),
                b.Flat(),
                q.Flat().Symmetrize(),
                r.Flat(),
                r.Inverse().Flat(),
                new(b.ColumnCount, b.RowCount));
            var equation = new RiccatiEquation(data);
            FlatMatrix? start = RiccatiStart.BySchurVectors(equation.Hamiltonian, default);
            Matrix general = RiccatiNewton.Refine(equation, start, maxSteps: 100, default)!.X;

            AssertClose(general, new SmallRiccati<Matrix4<NarrowRow>>(data).TrySolve()!.X, 1e-15);
            AssertClose(general, SmallRiccati.TrySolve(data)!.X, 1e-15);
        }
    }

    // Whole numbers make modes that B misses, that Q misses, that repeat and that lie on the axis.
    [Fact]
    public void Both_paths_solve_and_refuse_the_same_equations_of_two_states() => Seeded.Check(1000, random =>
    {
        Matrix Whole(int rows, int columns) => Filled(rows, columns, (_, _) => random.Next(-2, 3) * random.Next(2));
        int m = random.Next(1, 3);
        Matrix c = Whole(random.Next(1, 3), 2);
        var data = new RiccatiData(
            Whole(2, 2).Flat(),
            Whole(2, m).Flat(),
            (c.Transpose() * c).Flat(),
            FlatMatrix.Identity(m),
            FlatMatrix.Identity(m),
            new FlatMatrix(m, 2));
        var equation = new RiccatiEquation(data);
        FlatMatrix? start = RiccatiStart.BySchurVectors(equation.Hamiltonian, default);
        RiccatiSolution? general = RiccatiNewton.Refine(equation, start, maxSteps: 100, default);

        RiccatiSolution? found = RiccatiSolver.Solve(data, default).Solution;

        Assert.Equal(general is null, found is null);
        if (general is not null)
        {
            Assert.InRange((general.X - found!.X).FrobeniusNorm(), 0, 1e-15 * general.X.FrobeniusNorm() + 1e-25);
        }
    });

    [Theory]
    [InlineData("0 1; 0 0", "0 0; 0 1", "1 0; 0 2", "2 1; 1 2")]
    [InlineData("1 0; 0 -2", "1 0; 0 0", "3 0; 0 8", "3 0; 0 2")]
    [InlineData("1 0; 0 2", "1 0; 0 1", "0 0; 0 0", "2 0; 0 4")]
    public void The_formula_for_two_states_is_exact_even_where_B_or_Q_misses_a_mode(
        string a, string g, string q, string expected)
    {
        static Matrix2 Pair(string text) => Matrix2.From(M(text).Flat());

        Assert.True(TwoStateStart.TrySolve(Pair(a), Pair(g), Pair(q), out Matrix2 x, out bool isWide));
        Assert.True(isWide);
        AssertClose(M(expected), x.ToFlatMatrix(2, 2).ToMatrix(), 1e-15);
    }

    [Fact]
    public void Both_paths_give_the_same_cost() => Seeded.Check(200, random =>
    {
        AgentModel agent = random.NextAgent(outputs: 1, isPlain: false);
        NodeDesign node = Examples.Path(Exosystem.Constant(), agent.InBasis(random.NextScaling(agent.StateCount, 6))).Design()["a"];
        Plant plant = node.Agent.Plant;
        FlatMatrix Padded(FlatMatrix matrix) => new FlatMatrix(5, matrix.Columns).SetBlock(0, 0, matrix);

        double? general = LoopCost.Of(plant with { C2 = Padded(plant.C2), D2 = Padded(plant.D2) }, node.Shared.F, node.Shared.G);

        AssertClose(general!.Value, node.Cost, 1e-11);
    });

    [Fact]
    public void The_papers_agent_takes_the_small_path_where_the_processor_has_it()
    {
        Plant plant = Examples.Drive(1, 1).Plant;
        AgentDesign design = Examples.Ring().Design()["n1"].Shared;
        FlatMatrix one = FlatMatrix.Identity(1);

        Assert.Equal(
            NarrowRow.IsSupported, SmallRiccati.TrySolve(
                new(plant.A, plant.B, plant.C2.TransposeTimes(plant.C2), one, one, new(1, 3))) is not null);
        Assert.Equal(NarrowRow.IsSupported, SmallLoopCost.Of(plant, design.F, design.G) is not null);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(0.01)]
    [InlineData(0.4)]
    public void So_does_its_sampled_cost(double period)
    {
        NetworkModel ring = Examples.Ring();
        Sampling.SampledAgent agent = ring.With(ring.Settings with { Sample = period }).Design().Sampled!.Agents[0];

        double? cost = SmallLoopCost.Of(agent.OverPeriod, agent.F, agent.MG, period);

        Assert.Equal(NarrowRow.IsSupported, cost is not null);
        AssertClose(agent.Close().Cost()!.Value, agent.Cost!.Value, 1e-12);
    }
}
