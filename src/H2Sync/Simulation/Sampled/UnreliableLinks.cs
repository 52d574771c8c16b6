using H2Sync.Numerics;

namespace H2Sync.Simulation;

/// <summary>
/// Links that lose and delay messages. A listener takes the newest message that has arrived and is no older than the longest
/// delay, advanced by <c>Sd^age</c>; without one, it leaves that neighbour out.
/// </summary>
internal sealed class UnreliableLinks
{
    private const long MaxHistory = 1 << 28;

    private readonly Scenario scenario;
    private readonly CouplingMatrix coupling;
    private readonly int[] vertexAt;
    private readonly int size;

    // The references of the last ticks in a ring, and Sd^age - I for each age.
    private readonly Rows[] history;
    private readonly FlatMatrix[] advances;

    public UnreliableLinks(Scenario scenario, CouplingMatrix coupling, NodeLayout layout, FlatMatrix sdMinusI)
    {
        (this.scenario, this.coupling, vertexAt, size) = (scenario, coupling, layout.VertexAt, sdMinusI.Rows);
        if ((scenario.Delay + 1L) * size * coupling.Size > MaxHistory)
        {
            throw new H2SyncException(
                $"A delay of {Invariant.Count(scenario.Delay, "period")} keeps more than {Invariant.Count(MaxHistory, "number")} in flight. Shorten it.");
        }

        (history, advances) = (new Rows[scenario.Delay + 1], new FlatMatrix[scenario.Delay + 1]);
        for (int age = 0; age <= scenario.Delay; age++)
        {
            history[age] = new Rows(size, coupling.Size);
            advances[age] = age == 0 ? new FlatMatrix(size, size) : advances[age - 1] + sdMinusI + advances[age - 1] * sdMinusI;
        }
    }

    /// <summary>pull_i = sum_j k a_ij (v_j - v_i), over what node i has heard by this tick.</summary>
    public void Pull(long tick, Rows references, Rows pull)
    {
        references.CopyTo(history[tick % history.Length], size);
        for (int row = 0; row < size; row++)
        {
            pull.Row(row).Clear();
        }

        for (int slot = 0; slot < coupling.Size; slot++)
        {
            for (int entry = coupling.Starts[slot]; entry < coupling.Starts[slot + 1]; entry++)
            {
                int source = coupling.Sources[entry];
                if (AgeOfNewest((long)vertexAt[slot] * coupling.Size + vertexAt[source], tick) is not { } age)
                {
                    continue;
                }

                Rows sent = history[(tick - age) % history.Length];
                for (int row = 0; row < size; row++)
                {
                    double advance = 0;
                    for (int column = 0; column < size; column++)
                    {
                        advance += advances[age][row, column] * sent[column, source];
                    }

                    pull[row, slot] += coupling.Weights[entry] * (sent[row, source] + advance - references[row, slot]);
                }
            }
        }
    }

    // A message's fate follows from the seed, its link and its tick, so nothing needs to be queued.
    private int? AgeOfNewest(long link, long tick)
    {
        for (int age = 0; age <= scenario.Delay && age <= tick; age++)
        {
            var fate = new RandomStream(scenario.Seed, link, tick - age);
            if (fate.NextUniform() >= scenario.Loss && (int)(fate.NextUniform() * (scenario.Delay + 1)) <= age)
            {
                return age;
            }
        }

        return null;
    }
}
