using System.Text;

namespace H2Sync.Benchmarks;

/// <summary>A cycle of distinct three-state agents, in each of the ways that a model can declare many nodes and links.</summary>
internal static class Fleets
{
    private const string Drive = """
        agent Drive(b, f, a = 2, c = 1) {
            A  = [0 1 0; 0 0 c; 0 -f -a]
            B  = [0; 0; b]
            E  = [0 0.2; 0 0; 0 0.2]
            C1 = [1 0 0]
            D1 = [1 0]
            C2 = [1 1 0; 0 0 0]
            D2 = [0; 1]
        }

        """;

    public static string AsArray(int count, string settings = "") =>
        Model($"    node n[i in 1..{count}] = Drive(b: 1 + i / {count}, f: 1 + i / {count})\n    graph cycle\n{settings}");

    public static string AsStatements(int count, string settings = "") => Model(
        Lines(count, i => $"    node n{i} = Drive(b: {1 + (double)i / count:F6}, f: {1 + (double)i / count:F6})")
        + Lines(count, i => $"    link n{i} -- n{i % count + 1}")
        + settings);

    /// <summary>Writes the two tables, and returns the model that reads them.</summary>
    public static string AsTables(int count, TemporaryFolder folder)
    {
        folder.Write("nodes.csv", "name,b,f\n" + Lines(count, i => $"n{i},{1 + (double)i / count:F6},{1 + (double)i / count:F6}"));
        folder.Write("links.csv", "from,to,weight\n" + Lines(count, i => $"n{i},n{i % count + 1},1.5"));
        return Model("    node n from \"nodes.csv\" = Drive()\n    links from \"links.csv\"\n");
    }

    private static string Model(string statements) =>
        $"{Drive}network Fleet {{\n{statements}    S = [0 1; 0 0]\n    R = [1 1; 0 1]\n    epsilon = 0.001\n    sigma = 0.001\n}}\n";

    private static string Lines(int count, Func<int, string> line) =>
        Enumerable.Range(1, count).Aggregate(new StringBuilder(), (text, i) => text.Append(line(i)).Append('\n')).ToString();
}
