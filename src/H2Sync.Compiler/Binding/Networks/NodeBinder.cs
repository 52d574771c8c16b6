using H2Sync.Compiler.Diagnostics;
using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Binding;

/// <summary>Binds <c>node</c> statements.</summary>
internal sealed class NodeBinder(
    Evaluator evaluator, NodeDirectory nodes, Func<Name, Symbol?> findAgent, AgentVariants shaped, Name network)
{
    private readonly BindingContext context = evaluator.Context;
    private readonly NodeVariants variants = new(evaluator.Context);
    private readonly ILookup<string, EvaluatedNodes> evaluated =
        (evaluator.Context.Tree.Source.Origin?.Nodes ?? []).ToLookup(group => group.Name);

    public void Bind(NodeStatement statement)
    {
        Symbol? symbol = nodes.Declare(statement.Name);
        Symbol? agent = findAgent(statement.Agent.Target);
        Repetition? rounds = Repetition.Begin(evaluator, statement.Loop, Limits.Nodes, "node");
        NodeGroup? group = symbol is null || agent is null || rounds is null ? null : Bind(statement, agent, rounds);
        if (group is null)
        {
            // The arguments of an agent that cannot be had may still hold mistakes, and names that a rename must find.
            foreach (Argument argument in agent is null && rounds is not null ? statement.Agent.Arguments : [])
            {
                rounds!.Evaluator.Evaluate(argument.Value);
            }

            context.Session.Fail();
            nodes.IsIncomplete = true;
            nodes.LostNames |= statement.Table is not null || symbol is null;
            return;
        }

        if (statement.Agent.Arguments is [{ Value: UnknownExpression }])
        {
            TakeEvaluated(group, statement.Agent);
        }

        if (group.Agent.HasErrors)
        {
            context.Session.Fail();
        }

        nodes.Add(symbol!.Nodes = group);
    }

    /// <summary>Whether the network has room for more nodes.</summary>
    public static bool HasRoom(BindingContext context, NodeDirectory nodes, int more, SourceSpan span)
    {
        if (nodes.Count + more > Limits.Nodes)
        {
            context.Session.Stop(
                span,
                $"the network would have {Invariant.Count(nodes.Count + more, "node")}, past the limit of {Invariant.Count(Limits.Nodes, "node")}");
        }

        return !context.Session.HasStopped;
    }

    private NodeGroup? Bind(NodeStatement statement, Symbol declaration, Repetition rounds)
    {
        BoundAgent agent = declaration.Template!.Declared;
        OperandMatrix?[]? written =
            BindArguments(statement.Agent, agent, rounds.Evaluator, declaration.Template.TakesMatrices);
        if (written is not null && (agent.HasErrors || !Fit(written, agent)))
        {
            agent = shaped.For(declaration, ShapesOf(written, agent), network, statement.Name);
        }

        int failures = context.Session.Failures;
        if (written is not null && rounds.Evaluator.Units.IsUsed)
        {
            written = InUnits(written, statement.Agent, agent, rounds.Evaluator);
        }

        Operand?[]? given = Entries(written, agent);
        if (statement.Table is not null)
        {
            return given is null ? null : new NodeTable(context, nodes, statement, agent, given).Read();
        }

        Operand[] formulas = WithDefaults(statement.Agent, agent, given);
        if (rounds.Count == 0)
        {
            context.Report(DiagnosticCatalog.InvalidValue, statement.Loop!.Range.Span, $"the range is empty, so '{statement.Name}' has no nodes");
            return null;
        }

        if (!HasRoom(context, nodes, rounds.Count, statement.Name.Span)
            || !rounds.Afford(Work.PerNode + Work.PerNumber * formulas.Length, statement.Name.Span))
        {
            return null;
        }

        bool isSound = given is not null && !agent.HasErrors && failures == context.Session.Failures;
        double[] arguments = Evaluate(statement.Agent, agent, formulas, rounds, isSound);
        if (statement.Loop is null && failures == context.Session.Failures && isSound
            && NeedsFewerStates(agent, arguments))
        {
            agent = shaped.WithValues(declaration, agent, arguments, network, statement.Name);
            arguments = [];
        }

        string name = statement.Name.Text;
        return new NodeGroup
        {
            Name = name,
            Span = statement.Name.Span,
            Agent = agent,
            FirstNode = nodes.Count,
            NodeNames = statement.Loop is null ? new[] { name } : NodeGroup.IndexedNames(name, rounds.First, rounds.Count),
            Arguments = arguments,
            IsOpaque = statement.Agent.Arguments is not [{ Value: UnknownExpression }]
                && Array.Exists(formulas, formula => formula.IsUnknown),
            IsArray = statement.Loop is not null,
            FirstIndex = rounds.First,
            Formulas = statement.Loop is null || rounds.HasColumns
                ? null
                : new ArgumentFormulas(statement.Loop.Variable.Text, rounds.Tape, formulas),
        };
    }

    // A tolerance would undo the cancellation, and the class of an agent from C# has its states already.
    private bool NeedsFewerStates(BoundAgent agent, double[] arguments) =>
        agent is { TransferFunctions.Count: > 0, Tolerances.Count: 0, HasErrors: false, Span.File.Origin: null }
        && !context.IsFromCSharp
        && !agent.Symbols.Any(symbol => symbol is { Kind: SymbolKind.Signal, Signal.Kind: SignalKind.State })
        && context.Session.Spend(agent.TransferFunctions.Sum(Realizer.WorkOf), agent.Span)
        && agent.ExamineTransfer(arguments).IsReducible;

    private static MatrixShape[] ShapesOf(OperandMatrix?[] written, BoundAgent agent) =>
        [.. written.Select((value, i) => value is null ? agent.Signature[i].Shape : MatrixShape.Of(value))];

    // Apart, as a lambda in its caller would allocate for every statement.
    private static string NameAt(BoundAgent agent, int entry) =>
        agent.Signature.Last(declared => declared.First <= entry).Name;

    private static bool Fit(OperandMatrix?[] written, BoundAgent agent)
    {
        for (int i = 0; i < written.Length; i++)
        {
            if (written[i] is { } value && MatrixShape.Of(value) != agent.Signature[i].Shape)
            {
                return false;
            }
        }

        return true;
    }

    // Only now, since an agent's units may follow from the shapes of its arguments. Null after an error.
    private OperandMatrix?[]? InUnits(OperandMatrix?[] written, CallExpression call, BoundAgent agent, Evaluator inner)
    {
        if (!written.Any(value => value?.HasTags == true))
        {
            return written;
        }

        int failures = context.Session.Failures;
        Argument[] matched = Arguments.Match(context, call, agent.DeclaredNames) ?? [];
        for (int i = 0; i < matched.Length; i++)
        {
            DeclaredParameter parameter = agent.Signature[i];
            Wanted Unit(int row, int column) => Wanted.Of(agent, parameter.Unit, parameter.Name);
            written[i] = inner.Convert(written[i], Unit, matched[i].Value);
        }

        return failures == context.Session.Failures ? written : null;
    }

    // An operand for each entry of each parameter that the statement gives.
    private static Operand?[]? Entries(OperandMatrix?[]? written, BoundAgent agent)
    {
        if (written is null)
        {
            return null;
        }

        var given = new Operand?[agent.Parameters.Count];
        for (int i = 0; i < written.Length; i++)
        {
            for (int entry = 0; entry < written[i]?.Entries.Length; entry++)
            {
                given[agent.Signature[i].First + entry] = written[i]!.Entries[entry];
            }
        }

        return given;
    }

    private void TakeEvaluated(NodeGroup group, CallExpression written)
    {
        ValueList<EvaluatedNode> given = evaluated[group.Name].FirstOrDefault()?.Nodes ?? new([]);
        if (given.Count == 0 || group.Agent.HasErrors)
        {
            group.IsOpaque = true;
        }
        else if (given[0] is EvaluatedAgent)
        {
            group.Variants = variants.Bind(group, given);
        }
        else
        {
            TakeArguments(group, written, given);
        }
    }

    private void TakeArguments(NodeGroup group, CallExpression written, ValueList<EvaluatedNode> calls)
    {
        int failures = context.Session.Failures;
        BoundAgent agent = group.Agent;
        Operand[] values = [];
        for (int offset = 0; offset < group.Count && failures == context.Session.Failures; offset++)
        {
            if (offset < calls.Count)
            {
                CallExpression call = AsWritten((EvaluatedCall)calls[offset], written, agent);
                values = WithDefaults(
                    call, agent, Entries(BindArguments(call, agent, evaluator, takesAnyShape: false), agent));
                group.IsOpaque |= values.Any(value => value.IsUnknown);
            }

            for (int i = 0; i < values.Length; i++)
            {
                group.Arguments[offset * values.Length + i] = values[i].Read([], []);
            }
        }
    }

    private static CallExpression AsWritten(EvaluatedCall call, CallExpression written, BoundAgent agent)
    {
        SourceSpan span = written.Span;
        IEnumerable<Argument> arguments = call.Arguments
            .Where(argument => !call.MayHaveOthers || agent.DeclaredNames.Contains(argument.Label))
            .Select(argument => new Argument(
                argument.Label is null ? null : new Name(span, argument.Label),
                argument.Matrix is { } matrix ? new MatrixExpression(span, [.. RowsOf(matrix)])
                : argument.Value is { } number ? new NumberExpression(span, number)
                : new UnknownExpression(span)));
        return written with { Arguments = [.. arguments] };

        IEnumerable<MatrixRow> RowsOf(EvaluatedMatrix matrix) => matrix.Entries
            .Select((entry, i) => new { Row = i / matrix.Columns, Entry = new NumberExpression(span, entry) })
            .GroupBy(each => each.Row, each => each.Entry)
            .Select(row => new MatrixRow([.. row]));
    }

    // A value for each parameter that the statement gives; null after an error.
    private OperandMatrix?[]? BindArguments(CallExpression call, BoundAgent agent, Evaluator inner, bool takesAnyShape)
    {
        if (call.Arguments is [{ Name: null, Value: UnknownExpression }])
        {
            return [.. agent.Signature.Select(Unknown)];
        }

        if (agent.HasErrors && NamesLostParameter(call, agent))
        {
            return null;
        }

        int failures = context.Session.Failures;
        var given = new OperandMatrix?[agent.Signature.Count];
        Argument[] matched = Arguments.Match(context, call, agent.DeclaredNames) ?? [];
        for (int i = 0; i < matched.Length; i++)
        {
            if (matched[i].Name is { } name)
            {
                context.Refer(name.Span, agent.Symbols[i]);
            }

            given[i] =
                matched[i].Value is { } value ? BindArgument(value, agent.Signature[i], inner, takesAnyShape) : null;
        }

        return failures == context.Session.Failures ? given : null;
    }

    private static OperandMatrix Unknown(DeclaredParameter parameter) =>
        OperandMatrix.Filled(parameter.Shape.Rows, parameter.Shape.Columns, Operand.Unknown);

    private OperandMatrix? BindArgument(
        Expression written, DeclaredParameter parameter, Evaluator inner, bool takesAnyShape)
    {
        OperandMatrix? value = written switch
        {
            UnknownExpression => Unknown(parameter),
            NumberExpression number => OperandMatrix.Scalar(Operand.Constant(number.Value)),
            _ => inner.Quantities(written, parameter.Label),
        };
        if (value is null)
        {
            return null;
        }

        if (MatrixShape.Of(value) != parameter.Shape
            && (!takesAnyShape || parameter.HasFixedShape || value.Entries.Length == 0))
        {
            string wanted = parameter.IsNumber ? "one number" : $"a {parameter.Shape} matrix";
            context.Report(
                DiagnosticCatalog.WrongShape,
                written.Span,
                $"{parameter.Label} must be {wanted}, but is a {value.Shape} matrix");
        }
        else if (Array.FindIndex(value.Entries, IsNotFinite) is >= 0 and var bad)
        {
            context.Report(ValueRule.Finite.Broken(written.Span, parameter.Label, value.Entries[bad].Value));
        }

        return value;

        static bool IsNotFinite(Operand entry) => entry.IsConstant && !ValueRule.Finite.Allows(entry.Value);
    }

    // A parameter that is misspelt where it is declared has been reported where the agent uses it.
    private static bool NamesLostParameter(CallExpression call, BoundAgent agent) => call.Arguments.Any(argument =>
        argument.Name is { } name && !agent.DeclaredNames.Contains(name.Text)
            && agent.UnknownNames.Contains(name.Text));

    private Operand[] WithDefaults(CallExpression call, BoundAgent agent, Operand?[]? given)
    {
        var formulas = new Operand[agent.Parameters.Count];
        List<string>? missing = null;
        for (int i = 0; i < formulas.Length; i++)
        {
            BoundParameter parameter = agent.Parameters[i];
            formulas[i] = given?[i] ?? Operand.Constant(parameter.Default ?? 0);
            if (given is not null && given[i] is null && parameter.Default is null)
            {
                (missing ??= []).Add(NameAt(agent, i));
            }
        }

        if (missing is not null)
        {
            context.ReportOnce(
                $"{agent.Name}({string.Join(",", missing)})", Arguments.Missing(call, missing.Distinct()));
        }

        return formulas;
    }

    private static double[] Evaluate(CallExpression call, BoundAgent agent, Operand[] formulas, Repetition rounds, bool isSound)
    {
        double[] arguments = new double[rounds.Count * formulas.Length];
        for (int round = 0; round < rounds.Count && isSound; round++)
        {
            rounds.MoveTo(round);
            for (int i = 0; i < formulas.Length && isSound; i++)
            {
                double? value = rounds.Read(formulas[i], ValueRule.Finite, agent.Parameters[i].Label, call.Span);
                (arguments[round * formulas.Length + i], isSound) = (value ?? 0, value is not null);
            }
        }

        return arguments;
    }
}
