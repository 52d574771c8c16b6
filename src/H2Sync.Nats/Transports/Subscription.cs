namespace H2Sync.Nats;

internal sealed class Subscription(Func<ValueTask> end) : IAsyncDisposable
{
    private int isEnded;

    public ValueTask DisposeAsync() => Interlocked.Exchange(ref isEnded, 1) == 0 ? end() : default;
}
