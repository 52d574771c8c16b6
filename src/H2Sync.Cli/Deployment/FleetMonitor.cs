using System.Collections.Concurrent;
using H2Sync.Nats;
using H2Sync.Numerics;

namespace H2Sync.Cli.Deployment;

/// <summary>One node as seen from outside.</summary>
/// <param name="Name">Its name.</param>
/// <param name="State">"live", "silent", "not seen", or what is wrong with its packets.</param>
/// <param name="Packets">How many valid packets it has sent.</param>
/// <param name="Target">R v, the outputs that it aims for; null unless it is live.</param>
internal sealed record NodeView(string Name, string State, long Packets, double[]? Target);

/// <summary>The fleet at one tick. The disagreement is the widest spread of an entry of R v, and null unless two nodes are live.</summary>
internal sealed record FleetView(ulong Tick, IReadOnlyList<NodeView> Nodes, int Live, double? Disagreement, long Ignored);

/// <summary>Keeps the latest packet of every node of a network.</summary>
internal sealed class FleetMonitor
{
    private const int SilentAfterTicks = 32;

    private readonly SampledDesign design;
    private readonly ControllerInfo model;
    private readonly int maxAge;
    private readonly Dictionary<string, NodeAddress> senders;
    private readonly ConcurrentDictionary<string, Track> tracks = new();
    private long ignored;

    public FleetMonitor(SampledDesign design, string prefix)
    {
        NetworkModel network = design.Network;
        (this.design, model) = (design, new ControllerInfo(network, network.Nodes[0].Name));

        // Up to a second, as a watcher may be further away than the nodes are from each other.
        maxAge = (int)Math.Clamp(1 / design.Period, SilentAfterTicks, ushort.MaxValue);
        senders = Enumerable.Range(0, network.Adjacency.VertexCount)
            .Select(vertex => NodeAddress.Of(network, vertex))
            .ToDictionary(node => Subjects.Of(prefix, network.Name, node.Name));
    }

    public void Receive(string subject, ReadOnlySpan<byte> bytes, ulong now)
    {
        if (!senders.TryGetValue(subject, out NodeAddress sender))
        {
            Interlocked.Increment(ref ignored);
            return;
        }

        Track track = tracks.GetOrAdd(sender.Name, _ => new Track(new Mailbox(model, sender, maxAge)));
        track.LastOutcome = track.Mailbox.Receive(bytes, now);
        Interlocked.Increment(ref track.LastOutcome is PacketOutcome.OnTime or PacketOutcome.Late ? ref track.Packets : ref ignored);
    }

    public FleetView Look(ulong now)
    {
        NodeView[] nodes = [.. senders.Values.OrderBy(sender => sender.Id).Select(sender => Look(sender.Name, now))];
        double[][] targets = [.. nodes.Select(node => node.Target).OfType<double[]>()];
        double? disagreement = targets.Length < 2
            ? null
            : Enumerable.Range(0, targets[0].Length).Max(output => targets.Max(z => z[output]) - targets.Min(z => z[output]));
        return new FleetView(now, nodes, targets.Length, disagreement, Interlocked.Read(ref ignored));
    }

    private NodeView Look(string name, ulong now)
    {
        if (!tracks.TryGetValue(name, out Track? track))
        {
            return new NodeView(name, "not seen", 0, null);
        }

        long packets = Interlocked.Read(ref track.Packets);
        double[] v = new double[model.ReferenceSize];
        if (track.Mailbox.Read(now, v) is { Sender: > 0 } packet)
        {
            design.Shift(v, unchecked((long)(now - packet.Tick)));
            return new NodeView(name, "live", packets, (design.Network.Exosystem.FlatR * new FlatMatrix(v.Length, 1, v)).Data);
        }

        string state = track.LastOutcome switch
        {
            PacketOutcome.Old => "clock behind",
            PacketOutcome.Future => "clock ahead",
            PacketOutcome.OtherModel or PacketOutcome.WrongSender or PacketOutcome.Malformed => LiveText.Of(track.LastOutcome),
            _ => "silent",
        };
        return new NodeView(name, state, packets, null);
    }

    private sealed class Track(Mailbox mailbox)
    {
        public long Packets;
        public volatile PacketOutcome LastOutcome;

        public Mailbox Mailbox => mailbox;
    }
}
