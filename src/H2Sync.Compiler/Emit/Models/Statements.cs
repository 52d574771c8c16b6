namespace H2Sync.Compiler.Emit;

/// <summary>The body of a generated method, kept small enough for the compiler and the JIT however large the model is.</summary>
internal sealed class Statements
{
    /// <summary>From this many items of a kind on, a table and a loop replace a statement for each.</summary>
    public const int TableFrom = 32;

    private const int StepsPerPart = 200;

    private readonly List<Action<CodeWriter>> steps = [];

    /// <summary>Splits a list into stretches whose neighbours belong together.</summary>
    public static IEnumerable<List<T>> Runs<T>(IEnumerable<T> items, Func<T, T, bool> together)
    {
        List<T> run = [];
        foreach (T item in items)
        {
            if (run.Count > 0 && !together(run[^1], item))
            {
                yield return run;
                run = [];
            }

            run.Add(item);
        }

        if (run.Count > 0)
        {
            yield return run;
        }
    }

    /// <summary>An array of constants, which the C# compiler stores as data rather than as code.</summary>
    public static void WriteTable(CodeWriter writer, string type, string name, IEnumerable<string> entries)
    {
        using (writer.Block($"{type}[] {name} =", close: "};"))
        {
            writer.Wrapped(entries.Select(entry => entry + ","));
        }
    }

    public void Add(string line) => steps.Add(writer => writer.Line(line));

    public void AddGap() => steps.Add(writer => writer.Gap());

    /// <summary>Adds a loop, or under a comment a block of its own.</summary>
    public void AddBlock(string header, Action<CodeWriter> writeBody) => steps.Add(writer =>
    {
        writer.Gap();
        using (writer.Block(header))
        {
            writeBody(writer);
        }

        writer.Gap();
    });

    public void WriteTo(CodeWriter writer)
    {
        if (steps.Count <= StepsPerPart)
        {
            steps.ForEach(step => step(writer));
            return;
        }

        for (int start = 0; start < steps.Count; start += StepsPerPart)
        {
            string part = "AddPart" + Invariant.Integer(start / StepsPerPart + 1);
            writer.Gap();
            writer.Line($"{part}();");
            using (writer.Block($"void {part}()"))
            {
                steps.GetRange(start, Math.Min(StepsPerPart, steps.Count - start)).ForEach(step => step(writer));
            }
        }
    }
}
