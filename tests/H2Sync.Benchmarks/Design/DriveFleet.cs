namespace H2Sync.Benchmarks;

/// <summary>A cycle of the paper's agents, no two alike, with the paper's settings.</summary>
internal static class DriveFleet
{
    /// <summary>Writes the model, and returns its path.</summary>
    public static string Write(TemporaryFolder folder, int nodes)
    {
        string ring = File.ReadAllText(Repository.DesignCase("ring.h2net"));
        return folder.Write($"fleet{nodes}.h2net", ring[..ring.IndexOf("network Ring", StringComparison.Ordinal)] + $$"""
            network Fleet {
                node n[i in 1..{{nodes}}] = Drive(b: 1 + 2 * i / {{nodes}}, f: 1 + 2 * i / {{nodes}})
                graph cycle
                S = [0 1; 0 0]; R = [1 1; 0 1]
                epsilon = 0.001; sigma = 0.001
            }
            """);
    }
}
