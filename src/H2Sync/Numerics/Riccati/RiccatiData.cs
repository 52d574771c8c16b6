namespace H2Sync.Numerics;

/// <summary>A'X + X A - (X B + S) R^-1 (B'X + S') + Q = 0 in the caller's states, with Q and R symmetric.</summary>
internal readonly record struct RiccatiData(FlatMatrix A, FlatMatrix B, FlatMatrix Q, FlatMatrix R, FlatMatrix InverseR, FlatMatrix CrossTransposed);
