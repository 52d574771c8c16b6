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
            Matrix4.IsSupported, SmallRiccati.TrySolve(new(plant.A, plant.B, plant.C2.TransposeTimes(plant.C2), one, one, new(1, 3))) is not null);
        Assert.Equal(Matrix4.IsSupported, SmallLoopCost.Of(plant, design.F, design.G) is not null);
    }
}
