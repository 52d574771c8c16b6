namespace H2Sync.Nats;

/// <summary>Takes a packet that has arrived. The bytes are valid only during the call, which may come on any thread.</summary>
/// <param name="subject">The subject that it was published on.</param>
/// <param name="bytes">The packet.</param>
public delegate void PacketReceiver(string subject, ReadOnlySpan<byte> bytes);

/// <summary>Carries packets between nodes. It may lose, delay, repeat and reorder them. Several nodes may share one.</summary>
public interface ITransport
{
    /// <summary>Makes sure that packets can be carried. Every node calls it as it starts.</summary>
    /// <param name="cancellationToken">Gives up waiting.</param>
    /// <exception cref="IOException">They cannot; the message says why.</exception>
    Task ConnectAsync(CancellationToken cancellationToken = default);

    /// <summary>Sends a packet, or drops it. The control loop calls this, so it must neither wait nor throw.</summary>
    /// <param name="subject">The sender's subject.</param>
    /// <param name="bytes">The packet, valid only during the call.</param>
    void Publish(string subject, ReadOnlySpan<byte> bytes);

    /// <summary>Delivers the packets of a subject until the result is disposed.</summary>
    /// <param name="subject">A sender's subject.</param>
    /// <param name="receiver">Takes each packet.</param>
    /// <param name="cancellationToken">Gives up subscribing.</param>
    Task<IAsyncDisposable> SubscribeAsync(string subject, PacketReceiver receiver, CancellationToken cancellationToken = default);
}
