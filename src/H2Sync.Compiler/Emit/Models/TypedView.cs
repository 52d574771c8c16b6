namespace H2Sync.Compiler.Emit;

/// <summary>The parts that all generated wrappers around a runtime result share.</summary>
internal static class TypedView
{
    /// <param name="writer">Where to write.</param>
    /// <param name="type">The wrapper.</param>
    /// <param name="wrapped">The runtime type that it wraps.</param>
    /// <param name="extras">What the wrapped type has beyond the wrapper, for the docs.</param>
    /// <param name="initialize">For the wrapper of a whole network, writes the rest of its constructor.</param>
    public static void WriteDetails(CodeWriter writer, string type, string wrapped, string extras, Action? initialize = null)
    {
        // Networks in other projects construct an agent's wrappers.
        if (initialize is null)
        {
            writer.Summary("Wraps the result of a node of this kind.");
            writer.Line("[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]");
        }

        using (writer.Block($"{(initialize is null ? "public" : "internal")} {type}({RuntimeNames.Root}.{wrapped} details)"))
        {
            writer.Line("Details = details;");
            initialize?.Invoke();
        }

        writer.Summary($"The whole result, with {extras}.");
        writer.Line($"public {RuntimeNames.Root}.{wrapped} Details {{ get; }}");
    }

    public static void WriteForwarded(CodeWriter writer, string type, string name, string doc)
    {
        writer.Summary(doc);
        writer.Line($"public {type} {name} => Details.{name};");
    }

    public static void WriteConversion(CodeWriter writer, string type, string wrapped)
    {
        writer.Summary("Lets the typed result go wherever the library takes the untyped one.");
        writer.Line($"public static implicit operator {RuntimeNames.Root}.{wrapped}({type} typed) => typed?.Details;");
    }
}
