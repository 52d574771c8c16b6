using Firmware;

// One board of the ring in C#, as main.c has six in C. 'dotnet publish' makes it a native program.
const int Steps = 1_000_000;
const double Target = 2;
uint[] neighbours = [2, 6];

var controller = new Ring.N1Controller();
var motor = new Drive.State(position: 1, speed: 1.4, torque: 1.6);
Span<Ring.Packet> inbox = stackalloc Ring.Packet[controller.NeighbourCount];
Span<byte> bytes = stackalloc byte[Ring.Packet.Size];
inbox.Clear();
controller.Join(tick: 0);

long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
int sent = 0;
for (int step = 0; step < Steps; step++)
{
    foreach (uint neighbour in neighbours)
    {
        // Stands in for the bus, on which both neighbours ask for the same place.
        new Ring.Packet(neighbour, controller.Tick, new Ring.Message(Target, 0)).Encode(bytes);
        if (Ring.Packet.TryDecode(bytes, out Ring.Packet packet) && controller.SlotOf(packet.Sender) is >= 0 and int slot)
        {
            inbox[slot] = packet;
        }
    }

    Drive.Input input = controller.Step(new Drive.Measurement(encoder: motor.Position), inbox);
    motor = Move(motor, input);
    sent += controller.Packet.Encode(bytes) > 0 ? 1 : 0;
}

long allocated = GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;
Console.WriteLine($"{Steps} steps sent {sent} packets, brought the drive to {motor.Position:F3} and allocated {allocated} bytes");

// Stands in for the motor: one period, by Euler's method.
static Drive.State Move(Drive.State x, Drive.Input u) => new(
    x.Position + Ring.N1Controller.Period * x.Speed,
    x.Speed + Ring.N1Controller.Period * x.Torque,
    x.Torque + Ring.N1Controller.Period * (u.Voltage - x.Speed - 2 * x.Torque));
