namespace H2Sync.Compiler.Checks;

/// <summary>What the design says about a network. It holds no source positions, so a host can keep it while the numbers stay the same.</summary>
/// <param name="Design">Null after errors and where the design is deferred.</param>
/// <param name="Errors">The broken assumptions.</param>
/// <param name="IsDeferred">Whether the network is past the <see cref="DesignBudget"/>, so that only its structure was checked.</param>
internal sealed record NetworkAnalysis(NetworkDesign? Design, IReadOnlyList<DesignException> Errors, bool IsDeferred)
{
    public static NetworkAnalysis Run(NetworkModel model, bool withinBudgetOnly, DesignCache? cache, CancellationToken cancellation)
    {
        if (withinBudgetOnly && !DesignBudget.Covers(model))
        {
            return new NetworkAnalysis(null, Designer.CheckStructure(model, cancellation), IsDeferred: true);
        }

        DesignOutcome outcome = Designer.Run(model, cache, cancellation);
        return new NetworkAnalysis(outcome.Design, outcome.Errors, IsDeferred: false);
    }
}
