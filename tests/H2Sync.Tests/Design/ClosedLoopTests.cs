using H2Sync.Laws;
using H2Sync.Loops;
using H2Sync.Margins;
using H2Sync.Protocols;
using H2Sync.Sampling;

namespace H2Sync.Tests;

/// <summary>A law closed with plants other than its own, against the loop written out in (x, w).</summary>
public class ClosedLoopTests
{
    [Fact]
    public void Poles_and_cost_hold_on_a_plant_with_other_numbers() => Seeded.Check(60, random =>
    {
        NodeDesign node = NextNode(random);
        AgentModel real = Perturbed(node.Agent, random);

        Check(new ClosedLoop(node.Shared.Law, real.Plant), WrittenOut(node.Agent, node.F, node.G, real), period: null);
    });

    [Fact]
    public void Poles_and_cost_hold_on_a_plant_with_more_states() => Seeded.Check(60, random =>
    {
        NodeDesign node = NextNode(random);
        AgentModel real = WithActuatorLag(node.Agent, rate: 5 + 50 * random.NextDouble());

        Check(new ClosedLoop(node.Shared.Law, real.Plant), WrittenOut(node.Agent, node.F, node.G, real), period: null);
    });

    [Fact]
    public void Poles_and_cost_of_a_sampled_law_hold_on_another_plant() => Seeded.Check(60, random =>
    {
        const double Period = 0.01;
        NodeDesign node = NextNode(random);
        FlatMatrix m = ZeroOrderHold.Of(node.Agent.Plant.A, Period).M;
        Plant model = node.Agent.Plant.Held(m);
        FlatMatrix observer = m * node.Shared.G;
        Plant real = Perturbed(node.Agent, random).Plant;
        Plant held = real.Held(ZeroOrderHold.Of(real.A, Period).M);
        ControlLaw law = ObserverProtocol.Law(model, node.Shared.F, observer, Feedforward.None(real), Period);

        Dense expected = WrittenOut(new(model), node.F, observer.ToMatrix(), new(held));

        Check(new ClosedLoop(law, held), expected, Period);
    });

    [Fact]
    public void On_its_own_model_the_error_is_exactly_apart() => Seeded.Check(60, random =>
    {
        NodeDesign node = NextNode(random);

        var loop = new Loop(node.Shared.Law, node.Agent.Plant, LoopBasis.ErrorAndEstimate);

        Assert.True(loop.Change.IsZero(loop.PlantStates, loop.LawStates));
        Assert.True(loop.Change.IsZero(loop.PlantStates, loop.Inputs));
        Matrix error = loop.Change.By(loop.PlantStates, loop.PlantStates).ToMatrix();
        AssertClose(node.Agent.A - node.G * node.Agent.C1, error, 1e-13);
    });

    [Fact]
    public void The_fast_cost_of_small_agents_is_that_of_their_law() => Seeded.Check(100, random =>
    {
        NodeDesign node = NextNode(random);

        double? fast = LoopCost.Of(node.Agent.Plant, node.Shared.F, node.Shared.G);

        AssertClose(new ClosedLoop(node.Shared.Law, node.Agent.Plant).Cost()!.Value, fast!.Value, 1e-11);
    });

    [Fact]
    public void So_is_that_of_their_gains_at_any_period() => Seeded.Check(300, random =>
    {
        NodeDesign node = NextNode(random);
        double period = Math.Pow(10, 0.5 - 6 * random.NextDouble());
        var regulator = new SampledRegulator(new FlatMatrix(1, 1), FlatMatrix.Identity(1));
        var agent = new SampledAgent(
            node.Agent.Plant, node.Shared, period, regulator.Parts, FlatMatrix.Identity(1), default);

        if (agent.IsStable)
        {
            AssertClose(agent.Close().Cost()!.Value, agent.Cost!.Value, 1e-11);
        }
    });

    [Fact]
    public void The_fast_stability_and_input_loop_of_reused_gains_are_those_of_their_law()
    {
        HashSet<bool> verdicts = [];
        Seeded.Check(100, random =>
        {
            NodeDesign node = NextNode(random);
            double period = Math.Pow(10, 0.5 - 3 * random.NextDouble());
            Plant plant = node.Agent.Plant;
            var regulator = new SampledRegulator(new FlatMatrix(1, 1), FlatMatrix.Identity(1));
            var agent = new SampledAgent(plant, node.Shared, period, regulator.Parts, FlatMatrix.Identity(1), default);
            ControlLaw law = ObserverProtocol.Law(agent.OverPeriod, agent.F, agent.MG, Feedforward.None(plant), period);

            var fast = InputLoop.OfObserver(agent.OverPeriod, agent.F, agent.MG, period);
            var general = InputLoop.Of(law, agent.OverPeriod);

            Assert.Equal(new ClosedLoop(law, agent.OverPeriod).IsStable(), agent.IsStable);
            AssertClose(general.A.ToMatrix(), fast.A.ToMatrix(), 1e-14);
            Assert.Equal(general.B.Data, fast.B.Data);
            Assert.Equal(general.C.Data, fast.C.Data);
            verdicts.Add(agent.IsStable);
        });

        Assert.Equal(2, verdicts.Count);
    }

    [Fact]
    public void A_state_of_the_law_and_noise_that_reaches_the_output_count()
    {
        // w+ = p and p+ = u, with u = -(y + w) / 2 and y = d. So z = u is -(d - d(-2) / 2 + d(-4) / 4 ...) / 2.
        Plant plant = new AgentModel(M("-1"), M("0"), M("1"), c2: M("0"), d1: M("1"), d2: M("1")).Plant;
        var law = new LawBuilder(plant, referenceSize: 0, period: 1);
        Signal pending = law.State("pending", 1);
        Gain minusHalf = law.Gain(M("-0.5").Flat());
        Signal u = law.Sum("u", minusHalf * law.Measurement, minusHalf * law.Estimate);
        law.Apply(u);
        law.Push(law.Estimate, pending);
        law.Push(pending, u);

        var loop = new ClosedLoop(law.Build(), plant);

        Assert.True(loop.IsStable());
        Assert.Equal(Math.Sqrt(0.5), loop.Poles().Max(pole => (1 + pole).Magnitude), 1e-14);
        Assert.Equal(0.25 / (1 - 0.25), loop.Cost()!.Value, 1e-14);
    }

    [Fact]
    public void A_law_that_does_not_fit_together_is_refused()
    {
        Plant plant = Examples.Drive(1, 1).Plant;
        var law = new LawBuilder(plant, referenceSize: 2, period: null);
        Gain c1 = law.Gain(plant.C1);

        Assert.Contains("3 values in 'v'", Refusal(() => law.Sum("wrong", c1 * law.Reference)));
        Assert.Contains("one name", Refusal(() => law.State("w", 1)));
        Assert.Contains("no state", Refusal(() => law.Increment(law.Reference, law.Reference)));
        Assert.Contains("continuous time", Refusal(() => law.Push(law.Estimate, law.Estimate)));
        Assert.Contains("no input", Refusal(() => law.Build()));

        static string Refusal(Action mistake) => Assert.Throws<InvalidOperationException>(mistake).Message;
    }

    private static NodeDesign NextNode(Random random) =>
        Examples.Path(Exosystem.Constant(), random.NextAgent(outputs: 1, isPlain: false)).Design()["a"];

    private static AgentModel Perturbed(AgentModel agent, Random random)
    {
        Matrix Off(Matrix matrix) => matrix.Map(entry => entry * (0.7 + 0.6 * random.NextDouble()));
        return new(
            Off(agent.A), Off(agent.B), Off(agent.C1), Off(agent.C2), Off(agent.E), Off(agent.D1), Off(agent.D2));
    }

    private static AgentModel WithActuatorLag(AgentModel agent, double rate)
    {
        int inputs = agent.InputCount;
        return new(
            agent.A.Append(agent.B).Stack(Zeros(inputs, agent.StateCount).Append(-rate * Eye(inputs))),
            Zeros(agent.StateCount, inputs).Stack(rate * Eye(inputs)),
            agent.C1.Append(Zeros(agent.MeasurementCount, inputs)),
            agent.C2.Append(agent.D2),
            agent.E.Stack(Zeros(inputs, agent.DisturbanceCount)),
            agent.D1);
    }

    private static Dense WrittenOut(AgentModel model, Matrix f, Matrix g, AgentModel real) => new(
        real.A.Append(real.B * f).Stack((g * real.C1).Append(model.A + model.B * f - g * model.C1)),
        real.E.Stack(g * real.D1),
        real.C2.Append(real.D2 * f));

    private static void Check(ClosedLoop loop, Dense expected, double? period)
    {
        double Growth(System.Numerics.Complex pole) => period is null ? pole.Real : (1 + pole).Magnitude - 1;
        double slowest = expected.A.Evd().EigenValues.Max(Growth);
        Assert.Equal(slowest, loop.Poles().Max(Growth), 1e-8);
        Assert.Equal(slowest < 0, loop.IsStable());
        if (slowest < 0)
        {
            // A X + X A' + B B' = 0 as one linear system. With A as a change over a period, A X A' is added.
            Matrix a = expected.A;
            Matrix identity = Eye(a.RowCount);
            Matrix system = a.KroneckerProduct(identity) + identity.KroneckerProduct(a);
            system += period is null ? 0 * system : a.KroneckerProduct(a);
            double[] noise = (-expected.B * expected.B.Transpose()).ToColumnMajorArray();
            Matrix solution = system.Solve(Matrix.Build.Dense(noise.Length, 1, noise));
            Matrix x = Matrix.Build.Dense(a.RowCount, a.RowCount, solution.ToColumnMajorArray());
            AssertClose((expected.C * x * expected.C.Transpose()).Trace() / (period ?? 1), loop.Cost()!.Value, 1e-7);
        }
    }

    private sealed record Dense(Matrix A, Matrix B, Matrix C);
}
