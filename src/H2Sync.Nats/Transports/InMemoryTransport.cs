using System.Collections.Concurrent;
using System.Collections.Immutable;

namespace H2Sync.Nats;

/// <summary>Carries packets between nodes of one process, at once and without loss.</summary>
public sealed class InMemoryTransport : ITransport
{
    private readonly ConcurrentDictionary<string, ImmutableArray<PacketReceiver>> receivers = new();

    /// <inheritdoc/>
    public Task ConnectAsync(CancellationToken cancellationToken = default) => Task.CompletedTask;

    /// <inheritdoc/>
    public void Publish(string subject, ReadOnlySpan<byte> bytes)
    {
        foreach (PacketReceiver receiver in receivers.GetValueOrDefault(subject, []))
        {
            receiver(subject, bytes);
        }
    }

    /// <inheritdoc/>
    public Task<IAsyncDisposable> SubscribeAsync(string subject, PacketReceiver receiver, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(receiver);
        receivers.AddOrUpdate(subject, [receiver], (_, others) => others.Add(receiver));
        return Task.FromResult<IAsyncDisposable>(new Subscription(() =>
        {
            receivers.AddOrUpdate(subject, [], (_, all) => all.Remove(receiver));
            return default;
        }));
    }
}
