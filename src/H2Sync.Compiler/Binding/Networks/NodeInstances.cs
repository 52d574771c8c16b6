using H2Sync.Compiler.Diagnostics;

namespace H2Sync.Compiler.Binding;

/// <summary>Gives each node its matrices. Nodes with equal arguments share one <see cref="AgentModel"/>.</summary>
/// <param name="context">Where to report.</param>
/// <param name="outputs">The units that the outputs are converted to.</param>
internal sealed class NodeInstances(BindingContext context, UnitList? outputs)
{
    // Enough for any fleet that is built from a catalogue, and small enough to cost a fleet of distinct nodes nothing.
    private const int MostRemembered = 4096;

    private readonly Dictionary<Key, AgentModel> remembered = [];
    private readonly Dictionary<BoundAgent, (double[] Results, double Work)> prepared = [];
    private readonly HashSet<BoundAgent> refused = [];

    /// <summary>Null after an error.</summary>
    public NetworkNode[]? Create(NodeDirectory directory)
    {
        var nodes = new NetworkNode[directory.Count];
        foreach (NodeGroup group in directory.Groups)
        {
            for (int offset = 0; offset < group.Count && (refused.Count == 0 || !refused.Contains(group.Agent)); offset++)
            {
                var key = new Key(group, offset);
                if ((remembered.TryGetValue(key, out AgentModel? model) ? model : Create(key)) is { } agent)
                {
                    nodes[group.FirstNode + offset] = new NetworkNode(group.NodeNames[offset], agent);
                }
                else
                {
                    refused.Add(group.Agent);
                }
            }
        }

        return refused.Count == 0 ? nodes : null;
    }

    private AgentModel? Create(Key key)
    {
        NodeGroup group = key.Group;
        BoundAgent agent = key.Agent;
        if (!prepared.TryGetValue(agent, out var plan))
        {
            double numbers = agent.Matrices.Where(matrix => !matrix.IsConstant).Sum(matrix => matrix.Entries.Length) + 2 * agent.Limits.Count;
            int operations = agent.Tape.Instructions.Count;
            double roots = agent.TransferFunctions.Sum(Realizer.WorkOf);
            double work = Work.PerDistinctNode + Work.PerNumber * numbers + Work.PerOperation * operations + roots;
            plan = (new double[operations], work);
            prepared.Add(agent, plan);
        }

        if (!context.Session.Spend(plan.Work, group.Span))
        {
            return null;
        }

        agent.Tape.Run(key.Arguments, plan.Results);
        if (Problem(key, plan.Results) is { } problem)
        {
            context.Report(group.Locate(problem, key.Offset));
            return null;
        }

        AgentModel model = agent.Instantiate(key.Arguments, plan.Results);
        if (group.Agent.Units != SignalUnits.None)
        {
            // The agent that a node from C# was evaluated to has only numbers.
            model = CommonOutputs.Convert(model with { Units = group.Agent.Units }, outputs);
        }

        if (remembered.Count < MostRemembered)
        {
            remembered.Add(key, model);
        }

        return model;
    }

    private static Diagnostic? Problem(Key key, double[] results)
    {
        BoundAgent agent = key.Agent;
        for (int i = 0; i < agent.Requirements.Count; i++)
        {
            if (agent.Requirements[i].Read(key.Arguments, results) == 0)
            {
                return DiagnosticCatalog.InvalidValue.At(
                    key.Group.Span,
                    $"with the arguments of node '{key.Name}', the C# of '{agent.Name}' throws or overflows an int; "
                    + "give it arguments that it accepts");
            }
        }

        if (agent.TransferFunctions.Count > 0 && agent.ExamineTransfer(key.Arguments.ToArray()).Fault is { } flaw)
        {
            return DiagnosticCatalog.InvalidPlant.At(
                key.Group.Span, $"at node '{key.Name}', the transfer function of '{agent.Name}' {flaw}");
        }

        foreach (BoundSetting setting in agent.VaryingSettings)
        {
            if (setting.Fault(key.Arguments, results) is { } fault)
            {
                return DiagnosticCatalog.InvalidValue.At(
                    key.Group.Span, $"'{setting.Setting}' of node '{key.Name}' {fault}");
            }
        }

        foreach (UncertainParameter range in agent.Formulas is { } formulas
            ? Uncertainty.RangesOf(formulas, key.Arguments.ToArray())
            : [])
        {
            if (Uncertainty.Fault(range) is { } fault)
            {
                return DiagnosticCatalog.InvalidValue.At(
                    key.Group.Span, $"at node '{key.Name}', {fault}; widen the range");
            }
        }

        for (int input = 0; input < agent.Limits.Count; input++)
        {
            if (!(agent.Limits[input].Minimum.Read(key.Arguments, results) < agent.Limits[input].Maximum.Read(key.Arguments, results)))
            {
                return DiagnosticCatalog.InvalidValue.At(
                    key.Group.Span,
                    $"at node '{key.Name}', the lower limit of '{agent.InputNames[input]}' "
                    + "is not below its upper limit");
            }
        }

        return null;
    }

    /// <summary>A node, equal to any other with the same agent and arguments.</summary>
    private readonly record struct Key(NodeGroup Group, int Offset)
    {
        public BoundAgent Agent => Group.AgentOf(Offset);

        /// <summary>Made on each use for a node of an array.</summary>
        public string Name => Group.NodeNames[Offset];

        public ReadOnlySpan<double> Arguments => Group.Variants is null ? Group.ArgumentsOf(Offset) : [];

        public bool Equals(Key other) => Agent == other.Agent && Arguments.SequenceEqual(other.Arguments);

        public override int GetHashCode()
        {
            int hash = Agent.GetHashCode();
            foreach (double argument in Arguments)
            {
                hash = unchecked(hash * 31 + argument.GetHashCode());
            }

            return hash;
        }
    }
}
