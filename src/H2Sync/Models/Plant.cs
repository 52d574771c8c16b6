using H2Sync.Numerics;

namespace H2Sync;

/// <summary>An agent's seven matrices, with shapes that agree. Never written to.</summary>
internal sealed record Plant(FlatMatrix A, FlatMatrix B, FlatMatrix E, FlatMatrix C1, FlatMatrix D1, FlatMatrix C2, FlatMatrix D2);
