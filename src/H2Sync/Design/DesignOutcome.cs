namespace H2Sync;

/// <summary>A design, or the errors that stand in its way.</summary>
internal sealed record DesignOutcome(NetworkDesign? Design, IReadOnlyList<DesignException> Errors);
