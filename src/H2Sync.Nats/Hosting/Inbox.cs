using Microsoft.Extensions.Logging;

namespace H2Sync.Nats;

/// <summary>A node's mailboxes, with the counting and logging of what comes and what stays away.</summary>
internal sealed class Inbox
{
    private readonly ControllerInfo info;
    private readonly NodeStatistics statistics;
    private readonly ILogger logger;
    private readonly Mailbox[] mailboxes;
    private readonly double[][] references;
    private readonly NodePacket[] packets;
    private readonly bool[] loggedAsHeard;
    private readonly Throttle[] changes;

    public Inbox(ControllerInfo info, int maxAge, NodeStatistics statistics, ILogger logger)
    {
        (this.info, this.statistics, this.logger) = (info, statistics, logger);
        mailboxes = [.. info.Neighbours.Select(neighbour => new Mailbox(info, neighbour, maxAge))];
        references = [.. mailboxes.Select(_ => new double[info.ReferenceSize])];
        packets = new NodePacket[mailboxes.Length];
        loggedAsHeard = new bool[mailboxes.Length];
        changes = [.. mailboxes.Select(_ => new Throttle(info.Period))];
        statistics.SilentNeighbours = mailboxes.Length;
    }

    /// <summary>What <see cref="Collect"/> found, a packet or the default value for each neighbour.</summary>
    public ReadOnlySpan<NodePacket> Packets => packets;

    /// <summary>Called on the transport's threads.</summary>
    public void Receive(int neighbour, string subject, ReadOnlySpan<byte> bytes, ulong now)
    {
        PacketOutcome outcome = mailboxes[neighbour].Receive(bytes, now);
        if (statistics.Count(outcome) == 1 && Complaint(outcome) is { } reason)
        {
            Log.Ignored(logger, info, subject, reason);
        }
    }

    /// <summary>Takes the latest packets for a step. False if there is none.</summary>
    public bool Collect(ulong now)
    {
        int silent = 0;
        for (int k = 0; k < packets.Length; k++)
        {
            packets[k] = mailboxes[k].Read(now, references[k]);
            bool isHeard = packets[k].Sender != 0;
            silent += isHeard ? 0 : 1;
            if (isHeard != loggedAsHeard[k] && changes[k].Allows(now))
            {
                loggedAsHeard[k] = isHeard;
                LogChange(mailboxes[k].Sender.Name, isHeard);
            }
        }

        statistics.SilentNeighbours = silent;
        return silent < packets.Length;
    }

    private void LogChange(string neighbour, bool isHeard)
    {
        if (isHeard)
        {
            Log.NeighbourHeard(logger, info, neighbour);
        }
        else
        {
            Log.NeighbourSilent(logger, info, neighbour);
        }
    }

    // Lateness and reordering are a network's daily business, and not worth a warning.
    private static string? Complaint(PacketOutcome outcome) => outcome switch
    {
        PacketOutcome.Old => "it is too old; the network is slow, or the two clocks disagree",
        PacketOutcome.Future => "it is from the future; the two clocks disagree",
        PacketOutcome.Repeated => "it came twice; the node may be running in two places",
        PacketOutcome.WrongSender => "its sender is not the node of that subject",
        PacketOutcome.OtherModel => "it is of another model; build all nodes from the same one",
        PacketOutcome.Malformed => "it is not a valid packet",
        _ => null,
    };
}
