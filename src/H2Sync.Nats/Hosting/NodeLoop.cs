using Microsoft.Extensions.Logging;

namespace H2Sync.Nats;

/// <summary>What a node does at each tick. It knows neither threads nor clocks, and never waits.</summary>
internal sealed class NodeLoop
{
    // Catching up on more ticks than this would itself take long, and means that the clock was set.
    private const long MaxCatchUp = 1_000_000;
    private const long MinJump = 32;
    private const int MinJoinTicks = 3;
    private const int RejoinTicks = 32;
    private const ControllerStatus Faults = ControllerStatus.BadMeasurement | ControllerStatus.BadPacket | ControllerStatus.Overflow;

    private readonly IController controller;
    private readonly Stepper step;
    private readonly ITransport transport;
    private readonly ILogger logger;
    private readonly string subject;
    private readonly double joinTicks;
    private readonly double[] reference;
    private readonly byte[] bytes;
    private readonly Throttle jumps;
    private readonly Throttle joins;

    private double[]? requestedReference;
    private long ticksWaited;
    private int rejoinTicksLeft;
    private bool isRunning;
    private ControllerStatus faultsLogged;

    public NodeLoop(IController controller, Stepper step, ITransport transport, NodeHostOptions options, ILogger logger)
    {
        (this.controller, this.step, this.transport, this.logger, Info) = (controller, step, transport, logger, controller.Info);
        Inbox = new Inbox(Info, controller.MaxAge, Statistics, logger);
        subject = Subjects.Of(options.SubjectPrefix, Info.Network, Info.Node.Name);
        bytes = new byte[WireFormat.SizeOf(Info.ReferenceSize)];
        reference = new double[Info.ReferenceSize];
        controller.CopyReferenceTo(reference);
        (jumps, joins) = (new Throttle(Info.Period), new Throttle(Info.Period));
        joinTicks = options.JoinTimeout == TimeSpan.Zero || Info.Neighbours.Count == 0 ? 0
            : options.JoinTimeout == Timeout.InfiniteTimeSpan ? double.PositiveInfinity
            : Math.Max(MinJoinTicks, options.JoinTimeout.TotalSeconds / Info.Period);
    }

    /// <summary>Steps the controller against its plant, if it has one.</summary>
    public delegate void Stepper(ulong tick, ReadOnlySpan<NodePacket> packets);

    public ControllerInfo Info { get; }

    public NodeStatistics Statistics { get; } = new();

    public Inbox Inbox { get; }

    /// <summary>Any thread may call this.</summary>
    public void RequestReference(double[] value) => Volatile.Write(ref requestedReference, value);

    public void Run(ulong now)
    {
        bool hearsSomeone = Inbox.Collect(now);
        if (!(isRunning ? KeepPace(now) : TryStart(now, hearsSomeone)))
        {
            return;
        }

        if (rejoinTicksLeft > 0 && hearsSomeone)
        {
            rejoinTicksLeft = 0;
            controller.Join(now);
        }

        if (Interlocked.Exchange(ref requestedReference, null) is { } requested)
        {
            controller.Start(now, requested);
        }

        bool wasJoining = Has(ControllerStatus.Joining);
        step(now, Inbox.Packets);
        if (Has(ControllerStatus.Joining))
        {
            // The packets were of no use after all, so the wait goes on.
            isRunning = false;
            return;
        }

        if (wasJoining && joins.Allows(now))
        {
            Log.Joined(logger, Info);
        }

        isRunning = true;
        Publish();
        Count();
    }

    private bool Has(ControllerStatus flag) => (controller.Status & flag) != 0;

    private bool TryStart(ulong now, bool hearsSomeone)
    {
        // Only ticks that were seen count, so that neither a stall nor a clock that is set cuts the wait short.
        if (ticksWaited++ >= joinTicks)
        {
            controller.Start(now, reference);
            Log.StartedAlone(logger, Info);
            return true;
        }

        if (hearsSomeone)
        {
            controller.Join(now);
        }

        return hearsSomeone;
    }

    /// <summary>Brings the controller to this tick. False while a clock that was set back a little comes round again.</summary>
    private bool KeepPace(ulong now)
    {
        long gap = unchecked((long)(now - controller.Tick));
        bool isJump = Math.Abs(gap) > Math.Max(controller.MaxAge, MinJump);
        if (gap is > 0 and <= MaxCatchUp)
        {
            Statistics.CountMissed(gap);
            while (controller.Tick != now)
            {
                controller.Skip();
            }
        }

        if (!isJump)
        {
            return gap >= 0;
        }

        if (jumps.Allows(now))
        {
            Log.ClockJumped(logger, Info, gap);
        }

        // After a jump the neighbours know better than this node, but their packets may have been refused until now.
        // So it listens for a while and sends nothing. Meanwhile the plant is controlled as before.
        controller.CopyReferenceTo(reference);
        controller.Start(now, reference);
        rejoinTicksLeft = Info.Neighbours.Count > 0 ? RejoinTicks : 0;
        return true;
    }

    private void Publish()
    {
        controller.CopyReferenceTo(reference);
        if (rejoinTicksLeft > 0)
        {
            rejoinTicksLeft--;
            return;
        }

        WireFormat.Encode(new NodePacket(Info.Node.Id, controller.Tick, reference), Info.Fingerprint, bytes);
        transport.Publish(subject, bytes);
    }

    private void Count()
    {
        Statistics.CountStep();
        if (Has(Faults))
        {
            Statistics.CountFault();
        }

        if ((controller.Status & Faults & ~faultsLogged) is not ControllerStatus.None and var fresh)
        {
            faultsLogged |= fresh;
            Log.Fault(logger, Info, fresh);
        }
    }
}
