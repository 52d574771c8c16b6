namespace H2Sync.Simulation;

/// <summary>The running state of a whole network, in either kind of run.</summary>
internal abstract class NetworkStepper(NodeLayout layout, TimeGrid grid, RunMonitor monitor)
{
    // Below this much work per pass, threads cost more than they give.
    private const int ParallelFrameSize = 200_000;
    private const int ParallelBatchCount = 512;

    /// <summary>The extremes of the inputs so far, laid out by <see cref="Batch.Peaks"/>.</summary>
    public double[] Peaks { get; } = new double[2 * layout.InputCount];

    protected NodeLayout Layout { get; } = layout;

    protected TimeGrid Grid { get; } = grid;

    protected RunMonitor Monitor { get; } = monitor;

    protected abstract IReadOnlyList<BatchStepper> Batches { get; }

    protected abstract Rows References { get; }

    /// <summary>Moves on from the output time before this one.</summary>
    public abstract void AdvanceTo(int frame);

    public void Write(ArraySegment<double> frame)
    {
        Exosystem exosystem = Layout.Network.Exosystem;
        References.CopyTo(Layout.References(frame), exosystem.StateCount);
        ForEach(Batches, frame, (batch, target) => batch.Write(target, Layout));
        if (Layout.Network.HasLeader)
        {
            // z0 = R v0
            Layout.Outputs(frame).Slice(Layout.SlotCount - 1).SetProduct(exosystem.FlatR, References.Slice(Layout.SlotCount - 1));
        }
    }

    /// <summary>Batches write only what is their own, so the result does not depend on the threads.</summary>
    protected void ForEach<TBatch, TArgument>(IReadOnlyList<TBatch> batches, TArgument argument, Action<TBatch, TArgument> action)
    {
        if (Layout.FrameSize >= ParallelFrameSize || batches.Count >= ParallelBatchCount)
        {
            InParallel(batches, argument, action);
            return;
        }

        for (int index = 0; index < batches.Count; index++)
        {
            action(batches[index], argument);
        }
    }

    private void InParallel<TBatch, TArgument>(IReadOnlyList<TBatch> batches, TArgument argument, Action<TBatch, TArgument> action)
    {
        var options = new ParallelOptions { CancellationToken = Monitor.CancellationToken, MaxDegreeOfParallelism = Monitor.Threads };
        Parallel.For(0, batches.Count, options, index => action(batches[index], argument));
    }
}
