using Examples;
using H2Sync;
using MathNet.Numerics.LinearAlgebra;

// The class Ring is generated from ring.h2net.
Ring.Protocol protocol = Ring.Design();

Console.WriteLine($"{"node",-5} {"F",-26} {"G'",-26} {"cost J_i",9} {"bound S_i",10}");
foreach (NodeDesign node in protocol.Details.Nodes)
{
    Console.WriteLine($"{node.Name,-5} {Entries(node.F),-26} {Entries(node.G),-26} {node.Cost,9:F4} {node.Bound,10:F4}");
}

Console.WriteLine();
Console.WriteLine($"the paper's bound  {protocol.Bound:F4}");
Console.WriteLine($"exact cost         {protocol.Cost:F6}, against gamma = {Ring.Model.Settings.Gamma}");
Console.WriteLine($"lowest possible    {protocol.Optimum:F6}");

Ring.Run run = protocol.Simulate(Ring.Scenarios.Start, new SimulationOptions { Duration = 30 });

Console.WriteLine();
Console.WriteLine($"{"t [s]",5} {"z1 of n1",10} {"z1 of n4",10} {"disagreement",13}");
for (int step = 0; step <= 6; step++)
{
    int sample = step * (run.Times.Count - 1) / 6;
    Console.WriteLine(
        $"{run.Times[sample],5:F0} {run.N1.OutputAt(sample).Z1,10:F4} {run.N4.OutputAt(sample).Z1,10:F4} {run.Details.Disagreement[sample],13:0.0e+0}");
}

static string Entries(Matrix<double> gain) => $"[{string.Join(' ', gain.ToRowMajorArray().Select(entry => $"{entry,7:F4}"))}]";
