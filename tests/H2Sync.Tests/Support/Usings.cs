global using H2Sync.Numerics;
global using static H2Sync.Tests.Matrices;
global using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;
