using H2Sync.Compiler.Diagnostics;
using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Binding;

/// <summary>Matches the arguments of an agent or a shape, given by position or by name, with its parameters.</summary>
internal static class Arguments
{
    /// <summary>An argument per parameter, the default where none is given; null after an error.</summary>
    public static Argument[]? Match(BindingContext context, CallExpression call, IReadOnlyList<string> parameters)
    {
        int failures = context.Session.Failures;
        var matched = new Argument[parameters.Count];
        bool namesBegan = false;
        for (int i = 0; i < call.Arguments.Count && context.Session.Spend(parameters.Count, call.Span); i++)
        {
            Argument argument = call.Arguments[i];
            int position = argument.Name is null ? i : IndexOf(parameters, argument.Name.Text);
            namesBegan |= argument.Name is not null && position != i;
            if (position < 0)
            {
                IEnumerable<string> free = parameters.Except(call.Arguments.Select(other => other.Name?.Text ?? ""));
                context.ReportUnknown(
                    argument.Name!, $"'{call.Target}' has no parameter '{argument.Name}'", free, $"it has {Wording.Names(parameters)}");
            }
            else if (argument.Name is null && (namesBegan || position >= parameters.Count))
            {
                string problem = namesBegan
                    ? "this argument follows a named one, so it needs a name too"
                    : $"'{call.Target}' takes {Invariant.Count(parameters.Count, "argument")}, not {Invariant.Integer(call.Arguments.Count)}";
                context.Report(DiagnosticCatalog.WrongArguments, argument.Value.Span, problem);
                break;
            }
            else if (matched[position].Value is not null)
            {
                context.Report(DiagnosticCatalog.WrongArguments, argument.Name!.Span, $"'{parameters[position]}' is given twice");
            }
            else
            {
                matched[position] = argument;
            }
        }

        return context.Session.Failures == failures ? matched : null;
    }

    /// <summary>The same for a built-in shape, whose first parameters are required.</summary>
    public static Expression?[]? MatchShape(BindingContext context, CallExpression call, int required, params string[] parameters)
    {
        Expression?[]? values = Match(context, call, parameters)?.Select(argument => (Expression?)argument.Value).ToArray();
        string[] missing = [.. parameters.Take(required).Where((_, position) => values is not null && values[position] is null)];
        if (missing.Length > 0)
        {
            context.Report(Missing(call, missing));
            return null;
        }

        return values;
    }

    public static Diagnostic Missing(CallExpression call, IEnumerable<string> parameters) =>
        DiagnosticCatalog.WrongArguments.At(call.Span, $"'{call.Target}' needs a value for {Wording.Names(parameters)}");

    private static int IndexOf(IReadOnlyList<string> parameters, string name)
    {
        int position = parameters.Count - 1;
        while (position >= 0 && parameters[position] != name)
        {
            position--;
        }

        return position;
    }
}
