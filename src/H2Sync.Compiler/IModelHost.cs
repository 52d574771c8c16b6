namespace H2Sync.Compiler;

/// <summary>What the compiler needs from the program that runs it: the command line, an editor or a build.</summary>
internal interface IModelHost
{
    /// <summary>The namespace of a file that gives none; empty for the global one.</summary>
    string RootNamespace { get; }

    /// <summary>The agents that <see cref="FindAgent"/> knows, for suggestions.</summary>
    IEnumerable<string> AgentNames { get; }

    /// <summary>An imported model or a table, or null if it cannot be had.</summary>
    SourceFile? Open(string fullPath);

    /// <summary>Why <see cref="Open"/> gave null, as the end of "cannot read 'x': ".</summary>
    string WhyMissing(string fullPath);

    /// <summary>The files that declare an agent of this name which needs no import. The name may have a namespace before it.</summary>
    IReadOnlyList<SourceFile> FindAgent(string name);
}

/// <summary>A host without a C# compiler, which can name the agents that a build would add but cannot read them.</summary>
internal interface IHostOutsideBuild : IModelHost
{
    /// <summary>For each agent that a build offers to this model, the path of the file that declares it.</summary>
    IReadOnlyDictionary<string, string> AgentsOfBuild(SourceFile model);
}
