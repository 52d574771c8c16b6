using System.Security.Authentication;
using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using NATS.Client.Core;
using NATS.NKeys;

namespace H2Sync.Nats;

/// <summary>Carries packets over a NATS broker. A broker that is lost is reconnected to, and packets are dropped meanwhile.</summary>
public sealed class NatsTransport : ITransport, IAsyncDisposable
{
    // Room for one packet from each of many nodes. A longer queue would only deliver stale ones.
    private const int QueueLength = 4096;

    private readonly Channel<(string Subject, byte[] Bytes)> outgoing = Channel.CreateBounded<(string, byte[])>(
        new BoundedChannelOptions(QueueLength) { FullMode = BoundedChannelFullMode.DropOldest, SingleReader = true });

    private readonly CancellationTokenSource closing = new();
    private readonly NatsConnection connection;
    private readonly Task sending;
    private readonly string address;

    /// <summary>Makes a transport, which connects when the first node starts.</summary>
    /// <param name="options">The broker's URL, credentials and TLS, passed on unchanged. Start from <see cref="DefaultOptions"/>.</param>
    /// <param name="logger">Told when the broker is lost or refuses something. It never gets credentials.</param>
    /// <exception cref="ArgumentException">The URL is not valid, or a file of credentials cannot be read.</exception>
    public NatsTransport(NatsOpts options, ILogger? logger = null)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (string.IsNullOrWhiteSpace(options.Url))
        {
            throw new ArgumentException("The URL of the NATS broker is empty. It must be like nats://host:4222.");
        }

        address = BrokerAddress.WithoutCredentials(options.Url);
        try
        {
            connection = new NatsConnection(options);
        }
        catch (Exception error) when (error is FormatException or ArgumentException or NatsException or IOException or UnauthorizedAccessException)
        {
            // Neither the URL nor the cause, which may quote it, is passed on: in a broken URL there is no telling which part is secret.
            throw new ArgumentException(error is IOException or UnauthorizedAccessException
                ? $"Cannot read the credentials for the NATS broker at {address}: {error.Message}"
                : "The URL of the NATS broker or its credentials are not valid. The URL must be like nats://host:4222.");
        }

        LogEvents(logger ?? NullLogger.Instance);
        sending = SendAsync();
    }

    /// <summary>NATS's defaults, except that a lost broker is noticed and found again within seconds, and a slow board has time for TLS.</summary>
    public static NatsOpts DefaultOptions { get; } = NatsOpts.Default with
    {
        Name = "H2Sync",
        ConnectTimeout = TimeSpan.FromSeconds(5),
        PingInterval = TimeSpan.FromSeconds(2),
        ReconnectWaitMin = TimeSpan.FromMilliseconds(250),
        ReconnectWaitMax = TimeSpan.FromSeconds(2),
        IgnoreAuthErrorAbort = true,

        // The other mode subscribes to an inbox on connecting, which a node needs no permission for otherwise.
        RequestReplyMode = NatsRequestReplyMode.SharedInbox,
    };

    /// <inheritdoc/>
    public async Task ConnectAsync(CancellationToken cancellationToken = default)
    {
        // A first attempt ends by itself, but reconnecting goes on for ever, and a node that starts meanwhile must not.
        bool isLost = connection.ConnectionState == NatsConnectionState.Reconnecting;
        TimeSpan patience = isLost ? connection.Opts.ConnectTimeout : Timeout.InfiniteTimeSpan;
        try
        {
            await connection.ConnectAsync().AsTask().WaitAsync(patience, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            throw new IOException($"Cannot connect to the NATS broker at {address}: {Reason(error.GetBaseException())}");
        }
    }

    /// <inheritdoc/>
    public void Publish(string subject, ReadOnlySpan<byte> bytes)
    {
        if (connection.ConnectionState == NatsConnectionState.Open)
        {
            outgoing.Writer.TryWrite((subject, bytes.ToArray()));
        }
    }

    /// <inheritdoc/>
    public async Task<IAsyncDisposable> SubscribeAsync(string subject, PacketReceiver receiver, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(receiver);
        cancellationToken.ThrowIfCancellationRequested();

        // NATS ends a subscription when its token is cancelled, so the caller's token must not reach it.
        var options =
            new NatsSubOpts { ChannelOpts = new NatsSubChannelOpts { Capacity = QueueLength, FullMode = BoundedChannelFullMode.DropOldest } };
        INatsSub<byte[]> subscription = await connection
            .SubscribeCoreAsync(subject, serializer: NatsRawSerializer<byte[]>.Default, opts: options, cancellationToken: CancellationToken.None)
            .AsTask().WaitAsync(cancellationToken).ConfigureAwait(false);
        Task receiving = ReceiveAsync(subscription, receiver);
        return new Subscription(async () =>
        {
            await subscription.DisposeAsync().ConfigureAwait(false);
            await receiving.ConfigureAwait(false);
        });
    }

    /// <summary>Closes the connection.</summary>
    public async ValueTask DisposeAsync()
    {
        if (outgoing.Writer.TryComplete())
        {
            await closing.CancelAsync().ConfigureAwait(false);
            await sending.ConfigureAwait(false);
            await connection.DisposeAsync().ConfigureAwait(false);
            closing.Dispose();
        }
    }

    // The client's own messages quote the URL, so only those of the system and of the server are repeated.
    private static string Reason(Exception cause) => cause switch
    {
        NatsServerException refusal => refusal.Error,
        NKeysException => "the key in the credentials is damaged",
        TimeoutException or OperationCanceledException => "it does not answer",
        NatsException when cause.Message.Contains("not support TLS", StringComparison.Ordinal) => "it does not offer TLS",
        AuthenticationException when cause.Message.Contains("remote certificate", StringComparison.Ordinal) =>
            "its certificate has expired, is for another host, or is not signed by an authority that is trusted here",
        NatsException when cause.Message.Contains("://", StringComparison.Ordinal) => "nothing answers there",
        _ => cause.Message,
    };

    private static async Task ReceiveAsync(INatsSub<byte[]> subscription, PacketReceiver receiver)
    {
        await foreach (NatsMsg<byte[]> message in subscription.Msgs.ReadAllAsync().ConfigureAwait(false))
        {
            receiver(message.Subject, message.Data);
        }
    }

    private async Task SendAsync()
    {
        await foreach ((string subject, byte[] bytes) in outgoing.Reader.ReadAllAsync().ConfigureAwait(false))
        {
            try
            {
                await connection.PublishAsync(subject, bytes, serializer: NatsRawSerializer<byte[]>.Default, cancellationToken: closing.Token)
                    .ConfigureAwait(false);
            }
            catch (Exception error) when (error is NatsException or OperationCanceledException or TimeoutException or IOException)
            {
                // This packet is lost, which the protocol allows; the connection's own events tell why.
            }
        }
    }

    private void LogEvents(ILogger logger)
    {
        // A refusal comes again with every packet, so each is told once. Events are raised one at a time.
        HashSet<string> refusals = [];
        connection.ConnectionOpened += (_, _) => Tell(() => Log.Connected(logger, address));
        connection.ConnectionDisconnected += (_, _) => Tell(() => Log.Disconnected(logger, address));
        connection.ServerError += (_, refusal) => refusals.Count < QueueLength && refusals.Add(refusal.Error)
            ? Tell(() => Log.Refused(logger, address, refusal.Error))
            : default;

        ValueTask Tell(Action log)
        {
            if (!closing.IsCancellationRequested)
            {
                log();
            }

            return default;
        }
    }
}
