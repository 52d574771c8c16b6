using System.Globalization;
using System.Runtime.InteropServices;
using H2Sync.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
ISuite[] suites =
[
    .. typeof(ISuite).Assembly.GetTypes()
        .Where(type => type.IsClass && !type.IsAbstract && type.IsAssignableTo(typeof(ISuite)))
        .Select(type => (ISuite)Activator.CreateInstance(type)!)
        .OrderBy(suite => suite.Name, StringComparer.Ordinal),
];

if (args.Except(suites.Select(suite => suite.Name)).Any())
{
    Console.Error.WriteLine("Usage: dotnet run -c Release --project tests/H2Sync.Benchmarks [-- SUITE...]\n\nSuites:");
    Array.ForEach(
        suites, suite => Console.Error.WriteLine($"  {suite.Name,-16}{suite.Description}{(suite.RunsByDefault ? "" : " (only when named)")}"));
    return 2;
}

if (!Timing.IsOptimized)
{
    Console.Error.WriteLine("This is a debug build, whose times mean nothing. Run with -c Release.");
    return 2;
}

Console.WriteLine($"{RuntimeInformation.OSDescription}, {Environment.ProcessorCount} cores, {RuntimeInformation.FrameworkDescription}");
int missed = 0;
foreach (ISuite suite in suites.Where(suite => args.Length == 0 ? suite.RunsByDefault : args.Contains(suite.Name)))
{
    Console.WriteLine($"\n{suite.Name}: {suite.Description}");
    foreach (Figure figure in suite.Run())
    {
        Console.WriteLine($"  {figure}");
        missed += figure.IsMet == false ? 1 : 0;
    }
}

Console.WriteLine(missed == 0 ? "\nNo measured target was missed." : $"\nTargets missed: {missed}.");
return missed == 0 ? 0 : 1;
