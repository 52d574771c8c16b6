using Examples;

Platoon.Protocol protocol = Platoon.Design();
Console.WriteLine($"cost {protocol.Cost:F6}, bound {protocol.Bound:F4}");

// Signals have the names that platoon.h2net gives them, and a car's do not fit a truck.
Car.Input push = protocol.Car[1].Feedback(new Car.State(position: -1, speed: 0, force: 0));
Console.WriteLine($"One metre behind its slot, car[1] adds {push.Throttle:F2} of throttle.");

var start = new Platoon.InitialValues
{
    Leader = new(v1: 0, v2: 20),
    Truck = { X = new(position: -3, speed: 18) },
    Car = { [2] = { X = new(position: 2, speed: 21, force: 0) } },
};
Platoon.Run run = protocol.Simulate(start.ToScenario(duration: 20).Build());

Console.WriteLine();
Console.WriteLine("Distance from the truck's slot, in metres");
Console.WriteLine($"{"t [s]",6} {"car[1]",9} {"car[2]",9} {"car[3]",9} {"car[4]",9} {"truck [m/s]",12}");
for (int step = 0; step <= 10; step++)
{
    int sample = step * (run.Times.Count - 1) / 10;
    double truck = run.Truck.OutputAt(sample).Place;
    IEnumerable<string> gaps = run.Car.Select(car => $"{car.OutputAt(sample).Place - truck,9:F3}");
    Console.WriteLine($"{run.Times[sample],6:F1} {string.Join(' ', gaps)} {run.Truck.StateAt(sample).Speed,12:F3}");
}
