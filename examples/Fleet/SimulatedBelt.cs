using H2Sync.Nats;

namespace Examples;

/// <summary>Stands in for a belt's tachometer and drive.</summary>
internal sealed class SimulatedBelt(double mass) : IPlant<Belt.Measurement, Belt.Input>
{
    private double speed;
    private double force;

    public double Speed => Volatile.Read(ref speed);

    public Belt.Measurement Read(ulong tick) => new(tacho: speed);

    // One period, by Euler's method.
    public void Apply(Belt.Input input)
    {
        Volatile.Write(ref speed, speed + Conveyor.BeltController.Period * (force - 5 * speed) / mass);
        force += Conveyor.BeltController.Period * (100 * input.Drive - force) / 0.1;
    }
}
