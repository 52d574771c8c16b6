using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Nats.Tests.Harness;

/// <summary>Has one measurement, and counts the inputs that it gets.</summary>
internal sealed class FakePlant : IPlant<Vector<double>, Vector<double>>
{
    private int applied;

    public Func<double> Sensor { get; set; } = () => 0;

    public int Applied => Volatile.Read(ref applied);

    public Vector<double> Read(ulong tick) => CreateVector.Dense([Sensor()]);

    public void Apply(Vector<double> input) => Interlocked.Increment(ref applied);
}
