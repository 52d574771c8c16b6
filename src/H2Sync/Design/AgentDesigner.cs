using System.Numerics;
using H2Sync.Margins;
using H2Sync.Numerics;

namespace H2Sync;

/// <summary>Designs one agent. Each step runs only if those before it succeeded, so one mistake gives one fault.</summary>
internal static class AgentDesigner
{
    /// <param name="problem">The agent.</param>
    /// <param name="postpones">Whether figures that no check needs wait until they are read.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static AgentOutcome Run(AgentProblem problem, bool postpones, CancellationToken cancellationToken)
    {
        if (AgentFault.IfNotFinite(problem.Plant) is { } notFinite)
        {
            return AgentOutcome.Failed(notFinite);
        }

        if (RegulatorEquations.SizeFor(problem.Plant, problem.Exosystem.Parts) is > RegulatorEquations.MaxSize and var size)
        {
            return AgentOutcome.Failed(AgentFault.TooLarge(size));
        }

        NodeSettings settings = problem.Settings;
        var control = GainProblem.ForControl(problem.Plant, settings.Effort, settings.Decay);
        var observer = GainProblem.ForObserver(problem.Plant, settings.Noise, settings.Decay);
        if (control.IsSingular || observer.IsSingular)
        {
            AgentFault?[] faults =
            [
                control.IsSingular ? AgentFault.SingularEffort(settings.Effort.Size) : null,
                observer.IsSingular ? AgentFault.SingularNoise(settings.Noise.Size) : null,
            ];
            return AgentOutcome.Failed([.. faults.OfType<AgentFault>()]);
        }

        try
        {
            return Design(problem, control, observer, postpones, cancellationToken);
        }
        catch (H2SyncException)
        {
            // The numerics gave up: entries near the limits of double precision.
            return AgentOutcome.Failed(AgentFault.IllConditioned("its poles"));
        }
    }

    private static AgentOutcome Design(
        AgentProblem problem,
        GainProblem control,
        GainProblem observer,
        bool postpones,
        CancellationToken cancellationToken)
    {
        NodeSettings settings = problem.Settings;
        (RiccatiOutcome controlOutcome, Weighting epsilon) = control.Solve(settings.Epsilon, cancellationToken);
        if (controlOutcome.Solution is not { } p)
        {
            return AgentOutcome.Failed(AgentFault.OfControl(controlOutcome, epsilon.Size, settings.Decay));
        }

        (RiccatiOutcome observerOutcome, Weighting sigma) = observer.Solve(settings.Sigma, cancellationToken);
        if (observerOutcome.Solution is not { } q)
        {
            return AgentOutcome.Failed(AgentFault.OfObserver(observerOutcome, sigma.Size, settings.Decay));
        }

        (Plant plant, Exosystem exosystem) = (problem.Plant, problem.Exosystem);
        InternalModelCheck robust = settings.IsRobust
            ? InternalModelCheck.Run(plant, exosystem, settings.Reject, observer.R, period: null, cancellationToken)
            : default;
        if (robust.Fault is not null)
        {
            return AgentOutcome.Failed(robust.Fault);
        }

        RegulatorSolution regulator = RegulatorEquations.Solve(
            plant.A, plant.B, plant.C2, plant.D2, exosystem.Parts, exosystem.FlatR, cancellationToken);
        if (!regulator.IsExact)
        {
            return AgentOutcome.Failed(AgentFault.NoRegulatorSolution(regulator));
        }

        var assembler = new GainAssembler(problem, control.InverseR, robust.Plan);
        if (assembler.Of(p, q, cancellationToken) is not { } gains)
        {
            return AgentOutcome.Failed(RobustFaults.IllConditioned());
        }

        RecoveredLoop recovered = default;
        if (settings.Margin is { } asked)
        {
            var recovery = new ObserverRecovery(assembler, p, observer, sigma, cancellationToken);
            recovered = recovery.Search(asked, q);
            if (!recovered.IsMet)
            {
                return AgentOutcome.Failed(MarginFaults.NotMet(asked, recovered.Phase, recovery.ReusedAt));
            }

            q = recovery.Solve(recovered.Q)!;
            gains = assembler.Of(p, q, cancellationToken)!.Value;
        }

        bool isPlain = settings.Effort.IsZero && settings.Noise.IsZero && settings.Decay == 0
            && robust.Plan is null && recovered.Q == 0;
        bool isRegularized = !epsilon.IsZero || !sigma.IsZero;
        double bound = BoundOf(p, q);
        if ((isPlain && !isRegularized ? bound : gains.CostOn(plant, cancellationToken)) is not { } cost
            || !(cost + bound < double.PositiveInfinity))
        {
            return AgentOutcome.Failed(AgentFault.IllConditioned("its cost"));
        }

        // Other weights would need another q, so a recovered loop has no limit to compare with.
        bool hasLimit = isRegularized && recovered.Q == 0;
        var design = new AgentDesign(p.FlatX, q.FlatX, regulator.Pi, regulator.Gamma)
        {
            Model = plant,
            F = gains.F,
            G = gains.G,
            Plan = robust.Plan,
            InternalModel = gains.InternalModel,
            Cost = cost,

            // Where the two are equal in theory, rounding must not put them in the wrong order.
            // S_i does not cover an internal model, so there the cost stands in for it where that is larger.
            Bound = cost <= bound * (1 + 1e-12) || robust.Plan is not null ? Math.Max(bound, cost) : bound,
            UnregularizedCost = hasLimit && !postpones ? CostOfLimit() ?? cost : cost,
            PostponedCost = hasLimit && postpones ? Postponed(problem) : null,
            Epsilon = epsilon.Size,
            Sigma = sigma.Size,
            InputNoise = recovered.Q,
            GivenEstimate = MarginEstimate.Of(gains.InputLoopOn(plant), postpones, cancellationToken),
            ControllerPoles = WithoutShift(p.Poles, settings.Decay),
            ObserverPoles = WithoutShift(q.Poles, settings.Decay),
            ControlResidual = p.Residual,
            ObserverResidual = q.Residual,
            RegulatorResidual = regulator.Residual,
        };
        return new AgentOutcome(design, []);

        // It never fails a design, so the verdict is the same whether or not it is postponed.
        double? CostOfLimit()
        {
            try
            {
                RiccatiSolution bestP = control.Limit(p, epsilon, cancellationToken);
                RiccatiSolution bestQ = observer.Limit(q, sigma, cancellationToken);
                return isPlain
                    ? BoundOf(bestP, bestQ)
                    : assembler.Of(bestP, bestQ, cancellationToken)?.CostOn(plant, cancellationToken);
            }
            catch (H2SyncException)
            {
                return null;
            }
        }

        // S_i = tr(P G R1 G') + tr(C2 Q C2'). It is the cost itself when the two equations hold nothing but the agent's own matrices.
        double BoundOf(RiccatiSolution x, RiccatiSolution y) => Math.Max(
            0, Vectors.Dot((y.FlatGain * x.FlatX).Data, (observer.R * y.FlatGain).Data) + Vectors.Dot((plant.C2 * y.FlatX).Data, plant.C2.Data));
    }

    // Designs once more, so that a cache need not keep the equations.
    private static Func<CancellationToken, double> Postponed(AgentProblem problem) =>
        cancellationToken => Run(problem, postpones: false, cancellationToken).Design!.UnregularizedCost;

    private static Complex[] WithoutShift(Complex[] poles, double decay) => decay == 0 ? poles : [.. poles.Select(pole => pole - decay)];
}
