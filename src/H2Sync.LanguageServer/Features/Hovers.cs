using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using H2Sync.Compiler.Binding;
using H2Sync.Compiler.Checks;
using H2Sync.Compiler.Diagnostics;
using H2Sync.Compiler.Syntax;

namespace H2Sync.LanguageServer.Features;

/// <summary>What a name stands for, in Markdown.</summary>
internal sealed partial class Hovers(DesignCache cache, CancellationToken cancellation)
{
    private const int MostItems = 8;

    public string Describe(SymbolReference reference) => reference.Symbol switch
    {
        { Kind: SymbolKind.Agent, Agent: { } agent } => Agent(agent),
        { Kind: SymbolKind.Network, Network: { } network } => Network(network),
        { Kind: SymbolKind.Setting, Name: "gamma" or "margin" or "robust", Network: { } network } => Network(network),
        { Kind: SymbolKind.Setting, Name: "follow", Network: { HasErrors: false } network } =>
            Code(MatrixText.Of("S", network.S, null), MatrixText.Of("R", network.R, null)),
        { Kind: SymbolKind.Node, Nodes: { } group, Network: { } network } => Nodes(network, group, reference),
        { Kind: SymbolKind.Signal, Agent: { } agent, Signal: var (kind, position) } signal =>
            $"{kind.Noun()} `{signal.Name}`, number {Invariant.Integer(position + 1)} of `{agent.Name}`"
            + UnitText.Of(signal),
        { Kind: SymbolKind.Parameter, Agent: { } agent } parameter =>
            $"parameter of {Signature(agent)}{UnitText.Of(parameter)}{Default(agent, parameter.Name)}",
        { Kind: not SymbolKind.Index, Value: OperandMatrix { IsScalar: false } matrix } symbol =>
            Paragraphs($"`{symbol.Name}` is {matrix.Shape}{Meaning(symbol)}", Code(UnitText.Value(symbol, matrix))),
        { Kind: not SymbolKind.Index, Value: OperandMatrix number } symbol => Code(UnitText.Value(symbol, number)),
        { Value: LinearForm form } symbol => Paragraphs(
            symbol.Unit is null ? "" : $"`{symbol.Name}`{UnitText.Of(symbol)}; in the SI:",
            Code($"{symbol.Name} = {Sum(form, symbol.Agent)}")),
        var symbol => $"{symbol.Kind.ToString().ToLowerInvariant()} `{symbol.Name}`",
    };

    [GeneratedRegex(@"\G\[\s*(-?[0-9]{1,9})\s*\]")]
    private static partial Regex LiteralIndex();

    [GeneratedRegex(@"[\\`*_\[\]<>&!#|]")]
    private static partial Regex Markup();

    // Comments and the names in tables are the user's text, and stay text.
    private static string Plain(string text) => Markup().Replace(text, @"\$0");

    private static string Paragraphs(params string[] paragraphs) => string.Join("\n\n", paragraphs.Where(paragraph => paragraph.Length > 0));

    private static string Code(params IEnumerable<string> lines) => $"```h2net\n{string.Join('\n', lines)}\n```";

    private static string Number(double value) => Invariant.Rounded(value, 7);

    private static string Cost(double value, NetworkDesign design, int digits = 7) =>
        Invariant.Rounded(value, digits) + (design.Network.CostUnit is { } unit ? $" {Plain(unit)}" : "");

    private static string Signature(BoundAgent agent)
    {
        IEnumerable<string> parameters =
            agent.ParameterNames.Select((name, entry) => name + UnitText.Bracketed(UnitText.OfEntry(agent, entry)));
        return $"`{agent.Name}({string.Join(", ", parameters)})`";
    }

    private static string Default(BoundAgent agent, string name) =>
        agent.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Default is { } value ? $", {Number(value)} unless given" : "";

    private static string Meaning(Symbol symbol) =>
        symbol is { Kind: SymbolKind.Setting, Agent: not null } && BoundAgent.MatrixNames.ToList().IndexOf(symbol.Name) is >= 0 and var position
            ? $" ({AgentSizes.Layout[position].Rows.Noun()}s x {AgentSizes.Layout[position].Columns.Noun()}s)"
            : "";

    private static string Sum(LinearForm form, BoundAgent? agent) =>
        string.Join(" + ", form.Terms.Take(MostItems).Select(term => $"({MatrixText.Of(term.Coefficient, agent)}) * {term.Signal.Name}"))
        + (form.Terms.Count > MostItems ? " + …" : "");

    private static string Agent(BoundAgent agent)
    {
        IReadOnlyList<string>[] signals = [agent.StateNames, agent.InputNames, agent.DisturbanceNames, agent.MeasurementNames, agent.OutputNames];
        IEnumerable<string> names = AgentSignals.Kinds.Where(kind => signals[(int)kind].Count > 0)
            .Select(kind => (Kind: kind, Names: UnitText.Declared(signals[(int)kind], agent.Units.Vectors[(int)kind])))
            .Select(vector => $"{vector.Kind.Keyword()} {Wording.Shorten(string.Join(", ", vector.Names))}");
        IEnumerable<string> matrices = BoundAgent.MatrixNames.Zip(agent.Matrices)
            .Where(pair => pair.Second.Entries.Length > 0)
            .Select(pair => MatrixText.Of(pair.First.PadRight(2), pair.Second, agent));
        return Paragraphs(
            $"agent {Signature(agent)}", Plain(agent.Documentation), agent.HasErrors ? "It has errors." : Code([.. names, "", .. matrices]));
    }

    private static string Pole(Complex pole) =>
        Invariant.Rounded(pole.Real) + (pole.Imaginary == 0 ? "" : $" ± {Invariant.Rounded(Math.Abs(pole.Imaginary))}i");

    private static string Poles(IEnumerable<Complex> poles) =>
        Wording.List([.. poles.Where(pole => pole.Imaginary >= 0).OrderByDescending(pole => pole.Real).Select(Pole)]);

    private static string Margins(LoopMargin margin, LoopMargin? sampled, bool namesNode)
    {
        return Paragraphs(Line("margin", margin), sampled is null ? "" : Line("sampled margin", sampled));

        string Line(string label, LoopMargin each) =>
            $"**{label}**: {each}; disk {Invariant.Rounded(each.Disk, 3)}"
                + (namesNode ? $", in {Plain(each.Node)}" : "");
    }

    private static string Tolerances(NetworkDesign design, bool isProved, double worstCost) =>
        $"**tolerances {(isProved ? "proved" : "searched")}**: worst cost {Cost(worstCost, design, 4)}";

    private static string Tolerances(NetworkDesign design, NodeDesign node)
    {
        if (design.Tolerance?.Nodes.FirstOrDefault(each => each.Position == node.Index) is not { } tolerance)
        {
            return "";
        }

        IEnumerable<string> values = node.Agent.Uncertainty!.Parameters.Zip(
            tolerance.WorstParameters, (parameter, value) => $"{Plain(parameter.Name)} = {Invariant.Rounded(value)}");
        return $"{Tolerances(design, tolerance.IsProved, tolerance.WorstCost)}, at {string.Join(", ", values)}";
    }

    private static string Filter(InternalModel? model) => model is null
        ? ""
        : "internal model poles: "
            + $"{Poles(model.Frequencies.Select(frequency => new Complex(-model.Recovery, frequency)))}";

    // Gains and cost still show while gamma, the margin or the period is not met: each is dropped until there is a
    // design.
    private (NetworkDesign? Design, string WhyNot) DesignOf(BoundNetwork network)
    {
        NetworkAnalysis? analysis = null;
        if (network.Model is { } model)
        {
            NetworkSettings[] attempts =
            [
                model.Settings,
                model.Settings with { Gamma = null },
                model.Settings with { Gamma = null, Margin = null },
                model.Settings with { Gamma = null, Margin = null, Sample = null },
            ];
            foreach (NetworkSettings settings in attempts.Distinct())
            {
                analysis = NetworkAnalysis.Run(model.With(settings), withinBudgetOnly: true, cache, cancellation);
                if (analysis.Design is not null || analysis.IsDeferred)
                {
                    break;
                }
            }
        }

        return analysis is { IsDeferred: true }
            ? (null, "It is too large to design here; run `h2sync design`.")
            : (analysis?.Design, "There is no design while it has errors, or agents that only a build can read.");
    }

    private string Network(BoundNetwork network)
    {
        (NetworkDesign? design, string whyNot) = DesignOf(network);
        string heading = $"network `{network.Name}`, {Invariant.Count(network.NodeGroups.Sum(group => group.Count), "node")}";
        string verdict = network.Settings.Gamma is not { } gamma ? ""
            : MeetsGamma(network, design, gamma) ? $" meets gamma = {Number(gamma)}"
            : $" does not meet gamma = {Number(gamma)}";
        return design is null
            ? Paragraphs(heading, Plain(network.Documentation), whyNot)
            : Paragraphs(
                heading,
                Plain(network.Documentation),
                $"**cost {Cost(design.Cost, design)}**{verdict}",
                $"optimum {Number(design.FindOptimum(cancellation))}, bound {Number(design.Bound)}",
                Margins(design.Margin, design.Sampled?.Margin, namesNode: true),
                design.Tolerance is { } tolerance ? Tolerances(design, tolerance.IsProved, tolerance.WorstCost) : "");
    }

    // Where only gamma had to go, it is not met, though it may be the sampled or the worst cost that misses it.
    private static bool MeetsGamma(BoundNetwork network, NetworkDesign? design, double gamma) =>
        design?.Network.Settings.Gamma is not null
        || (design?.Cost < gamma && design.Network.Settings != network.Model!.Settings with { Gamma = null });

    private string Nodes(BoundNetwork network, NodeGroup group, SymbolReference reference)
    {
        Match index = LiteralIndex().Match(reference.Span.File.Text, reference.Span.End);
        int offset = reference.Symbol.Row is { } row ? row - group.FirstNode
            : !group.IsArray ? 0
            : index.Success ? int.Parse(index.Groups[1].Value, CultureInfo.InvariantCulture) - group.FirstIndex
            : -1;
        (NetworkDesign? design, string whyNot) = DesignOf(network);
        if (offset < 0 || offset >= group.Count)
        {
            IEnumerable<string>? lines = design?.Nodes.Skip(group.FirstNode).Take(Math.Min(group.Count, MostItems))
                .Select(each => $"- {Plain(each.Name)}: cost {Cost(each.Cost, design)}, "
                    + $"slowest pole {Pole(each.SlowestPole)}");
            string more = group.Count > MostItems ? $"\n- and {Invariant.Integer(group.Count - MostItems)} more" : "";
            return Paragraphs(
                $"`{group.Name}`: {Invariant.Count(group.Count, "node")} of `{group.Agent.Name}`",
                lines is null ? whyNot : string.Join('\n', lines) + more);
        }

        string Argument(double value, int entry) =>
            $"{group.Agent.ParameterNames[entry]}: "
            + $"{Number(value)}{UnitText.Bracketed(UnitText.OfEntry(group.Agent, entry))}";

        string arguments = string.Join(", ", group.ArgumentsOf(offset).ToArray().Select(Argument));
        string heading = $"node {Plain(group.NodeNames[offset])} = `{group.Agent.Name}({arguments})`";
        return design?.Nodes[group.FirstNode + offset] is not { } node
            ? Paragraphs(heading, whyNot)
            : Paragraphs(
                heading,
                $"**cost {Cost(node.Cost, design)}**, "
                + $"which adds {Number(node.CostShare)} to the network's {Number(design.Cost)}",
                Code(MatrixText.Of("F", node.F), MatrixText.Of("G", node.G)),
                $"controller poles: {Poles(node.ControllerPoles)}",
                $"observer poles: {Poles(node.ObserverPoles)}",
                Filter(node.InternalModel),
                Margins(node.Margin, design.Sampled?.Margins.Of(node.Index), namesNode: false),
                Tolerances(design, node));
    }
}
