namespace H2Sync.Simulation;

/// <summary>Nodes of one kind that are stepped together, at neighbouring slots.</summary>
internal sealed record Batch(NodeKind Kind, int FirstSlot, int Count, int FrameOffset, int FirstInput)
{
    public Rows Inputs(ArraySegment<double> frame) => new(frame.Array!, frame.Offset + FrameOffset, Count, Count);

    public Rows States(ArraySegment<double> frame) => Inputs(frame).From(Kind.InputCount);

    public Rows Estimates(ArraySegment<double> frame) => States(frame).From(Kind.StateCount);

    /// <summary>A row for each input with its largest magnitude, then a row for each with the most that a limit cut off.</summary>
    public Rows Peaks(double[] peaks) => new(peaks, 2 * FirstInput, Count, Count);
}

/// <summary>
/// Where each node's numbers are. Nodes are sorted by kind into slots, with the leader last. A frame is one array: z and v of
/// every slot, then u, x and w batch by batch.
/// </summary>
internal sealed class NodeLayout
{
    // A batch's working set stays within the fastest cache.
    private const int BatchSize = 128;
    private const int MaxFrameSize = 1 << 28;

    private readonly int[] batchOfNode;

    public NodeLayout(ScenarioPlan plan)
    {
        Network = plan.Design.Network;
        SlotCount = Network.Adjacency.VertexCount;
        batchOfNode = new int[Network.Nodes.Count];
        List<Batch> batches = [];
        List<int> order = new(SlotCount);
        long size = (long)SlotCount * (Network.Exosystem.OutputCount + Network.Exosystem.StateCount);
        foreach (IGrouping<NodeKind, int> nodes in Enumerable.Range(0, batchOfNode.Length).GroupBy(plan.KindOf))
        {
            KindCount++;
            int first = order.Count;
            order.AddRange(nodes);
            for (int slot = first; slot < order.Count; slot += BatchSize)
            {
                var batch = new Batch(nodes.Key, slot, Math.Min(BatchSize, order.Count - slot), (int)size, InputCount);
                for (int lane = 0; lane < batch.Count; lane++)
                {
                    batchOfNode[order[slot + lane]] = batches.Count;
                }

                batches.Add(batch);
                InputCount += batch.Count * nodes.Key.InputCount;
                size += batch.Count * (nodes.Key.InputCount + 2L * nodes.Key.StateCount);
            }
        }

        if (Math.Max(size, (long)Transition.Terms * SlotCount * Network.Exosystem.StateCount) > MaxFrameSize)
        {
            throw new H2SyncException(
                $"'{Network.Name}' is too large to simulate: one instant takes more than {Invariant.Count(MaxFrameSize, "number")}.");
        }

        VertexAt = [.. order, .. Enumerable.Range(order.Count, SlotCount - order.Count)];
        SlotOf = new int[SlotCount];
        for (int slot = 0; slot < SlotCount; slot++)
        {
            SlotOf[VertexAt[slot]] = slot;
        }

        (Batches, FrameSize) = ([.. batches], (int)size);
    }

    public NetworkModel Network { get; }

    public Batch[] Batches { get; }

    public int[] SlotOf { get; }

    public int[] VertexAt { get; }

    public int SlotCount { get; }

    public int KindCount { get; }

    public int FrameSize { get; }

    /// <summary>Of all nodes together.</summary>
    public int InputCount { get; }

    public Rows Outputs(ArraySegment<double> frame) => new(frame.Array!, frame.Offset, SlotCount, SlotCount);

    public Rows References(ArraySegment<double> frame) => Outputs(frame).From(Network.Exosystem.OutputCount);

    public (Batch Batch, int Lane) Locate(int node)
    {
        Batch batch = Batches[batchOfNode[node]];
        return (batch, SlotOf[node] - batch.FirstSlot);
    }
}
