using H2Sync.Loops;
using H2Sync.Margins;
using H2Sync.Numerics;
using H2Sync.Protocols;

namespace H2Sync.Sampling;

/// <summary>An agent at a period, or the fault that stands in its way.</summary>
internal sealed record SampledOutcome(SampledAgent? Agent, AgentFault? Fault = null)
{
    public static SampledOutcome Failed(AgentFault fault) => new(null, fault);
}

/// <summary>Designs one agent for its period and latency. Each step runs only if those before it succeeded.</summary>
internal sealed class SampledAgentDesigner(
    AgentProblem problem, double period, SampledRegulator regulator, CancellationToken cancellationToken)
{
    // Where epsilon and sigma cannot be 0, these shares of them stand for the limit.
    private static readonly double[] VanishingShares = [0, 1e-12, 1e-8, 1e-4];

    private readonly Plant plant = problem.Plant;
    private readonly NodeSettings settings = problem.Settings;
    private readonly Timing timing = Timing.Of(problem.Settings, period);

    public SampledOutcome Run()
    {
        if (AgentFault.IfNotFinite(plant) is { } notFinite)
        {
            return SampledOutcome.Failed(notFinite);
        }

        if (RegulatorEquations.SizeFor(plant, regulator.Parts) is > RegulatorEquations.MaxSize and var size)
        {
            return SampledOutcome.Failed(AgentFault.TooLarge(size));
        }

        return TryDesign(settings.Epsilon, settings.Sigma);
    }

    /// <summary>The figures that stand in for those of a continuous design, for an agent that has a cost.</summary>
    public AgentDesign AsOnlyDesign(SampledAgent agent)
    {
        double cost = agent.Cost!.Value;
        SampledGains gains = agent.Gains!;
        int n = plant.A.Rows;
        FlatMatrix pi = agent.Pid.Block(0, 0, n, agent.Pid.Columns);
        return new AgentDesign(p: gains.Control.X.Block(0, 0, n, n), q: gains.Observer.X, pi, agent.Gammad)
        {
            Model = gains.Model,
            SampledLaw = agent.Law,
            F = gains.StateFeedback,
            G = gains.G,
            Plan = gains.Plan,
            InternalModel = gains.InternalModel is { } filter ? WithTransition(filter) : null,
            Cost = cost,
            Bound = cost,
            UnregularizedCost = UnregularizedCost(gains) ?? cost,
            Epsilon = gains.Control.Regularization.Size,
            Sigma = gains.Observer.Regularization.Size,
            InputNoise = gains.InputNoise,
            GivenEstimate = MarginEstimate.Of(InputLoop.Of(agent.Law, gains.Model), cancellationToken),
            ControllerPoles = [.. gains.Control.Poles.Take(n)],
            ObserverPoles = gains.Observer.Poles,
            ControlResidual = gains.Control.Residual,
            ObserverResidual = gains.Observer.Residual,
            RegulatorResidual = gains.Regulator.Residual,
        };
    }

    private static InternalModel WithTransition(InternalModel filter) => new()
    {
        FlatM = filter.FlatM.Copy().AddToDiagonal(1),
        FlatL = filter.FlatL,
        FlatK = filter.FlatK,
        Recovery = filter.Recovery,
        Frequencies = filter.Frequencies,
    };

    private double? UnregularizedCost(SampledGains gains)
    {
        Weighting epsilon = gains.Control.Regularization;
        Weighting sigma = gains.Observer.Regularization;

        // Other weights would need another q, so a recovered loop has no limit to compare with.
        return (epsilon.IsZero && sigma.IsZero) || gains.InputNoise > 0
            ? null
            : VanishingShares.Select(share => TryDesign(share * epsilon, share * sigma).Agent)
                .Select(agent => agent is { IsStable: true } ? agent.Cost : null)
                .FirstOrDefault(cost => cost is not null);
    }

    private SampledOutcome TryDesign(Weighting? epsilon, Weighting? sigma)
    {
        try
        {
            return Design(epsilon, sigma);
        }
        catch (H2SyncException)
        {
            // The numerics gave up: entries near the limits of double precision.
            return SampledOutcome.Failed(AgentFault.IllConditioned("its sampled poles"));
        }
    }

    private SampledOutcome Design(Weighting? epsilon, Weighting? sigma)
    {
        var equations = new SampledGainProblem(plant, settings, timing);
        var faults = new SampledFaults(settings, timing);
        SampledGainOutcome control = equations.Control(epsilon, cancellationToken);
        if (control.Solution is null)
        {
            return SampledOutcome.Failed(faults.OfControl(control));
        }

        SampledGainOutcome observer = equations.Observer(sigma, inputNoise: null, cancellationToken);
        if (observer.Solution is null)
        {
            return SampledOutcome.Failed(faults.OfObserver(observer));
        }

        if (Weight.Inverse(observer.Solution.Weight) is null)
        {
            return SampledOutcome.Failed(AgentFault.SingularNoise(settings.Noise.Size));
        }

        InternalModelCheck robust = settings.IsRobust ? CheckInternalModel() : default;
        if (robust.Fault is not null)
        {
            return SampledOutcome.Failed(robust.Fault);
        }

        RegulatorSolution steady = regulator.Solve(plant, timing, cancellationToken);
        if (FaultOf(steady) is { } cannotFollow)
        {
            return SampledOutcome.Failed(cannotFollow);
        }

        var gains = new SampledGains
        {
            Plant = plant,
            Timing = timing,
            Model = timing.Discretize(plant),
            Control = control.Solution,
            Observer = observer.Solution,
            Regulator = steady,
            Plan = robust.Plan,
        };
        return settings.Margin is { } asked ? Recover(gains, equations, asked) : OutcomeOf(WithInternalModel(gains));
    }

    private SampledOutcome Recover(SampledGains gains, SampledGainProblem equations, double asked)
    {
        var recovery = new SampledRecovery(gains, equations, settings, WithInternalModel, cancellationToken);
        RecoveredLoop found = recovery.Search(asked);
        return found.IsMet
            ? OutcomeOf(recovery.At(found.Q))
            : SampledOutcome.Failed(MarginFaults.NotMet(asked, found.Phase, period));
    }

    private SampledOutcome OutcomeOf(SampledGains? gains) => gains is null
        ? SampledOutcome.Failed(RobustFaults.IllConditioned())
        : new SampledOutcome(new SampledAgent(gains, cancellationToken));

    // Holding the input moves a zero a little off its mode, so a continuous plant is judged in continuous time.
    private InternalModelCheck CheckInternalModel() => InternalModelCheck.Run(
        timing.IsDiscrete ? timing.WithinPeriod.Discretize(plant) : plant,
        problem.Exosystem,
        settings.Reject,
        settings.Noise.AddTo(plant.D1.TimesTranspose(plant.D1)),
        timing.IsDiscrete ? period : null,
        cancellationToken);

    private SampledGains? WithInternalModel(SampledGains gains)
    {
        if (gains.Plan is not { Modes.Order: > 0 } plan)
        {
            return gains;
        }

        double recovery = InternalModelPlan.RecoveryOf(settings, -gains.SlowestPole.Real);
        return SampledInternalModel.Design(gains, plan, recovery, cancellationToken) is { } filter
            ? gains with { InternalModel = filter }
            : null;
    }

    // A continuous plant must be able to follow in continuous time. What holding its input adds is only a warning.
    private AgentFault? FaultOf(RegulatorSolution steady)
    {
        Exosystem exosystem = problem.Exosystem;
        if (!timing.IsDiscrete)
        {
            RegulatorSolution continuous = RegulatorEquations.Solve(
                plant.A, plant.B, plant.C2, plant.D2, exosystem.Parts, exosystem.FlatR, cancellationToken);
            return continuous.IsExact ? null : AgentFault.NoRegulatorSolution(continuous);
        }

        if (steady.Unfollowed is not { } part)
        {
            return null;
        }

        // The message names the poles of S, not those of its step.
        ExosystemPart unfollowed = exosystem.Parts.First(candidate => candidate.States.Contains(part.States[0]));
        return AgentFault.NoRegulatorSolution(steady with { Unfollowed = unfollowed });
    }
}
