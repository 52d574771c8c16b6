namespace H2Sync;

/// <summary>A dictionary that forgets what is not in use. Safe for any number of threads.</summary>
/// <param name="capacity">About how many bytes to keep.</param>
/// <param name="bytesOf">About how many an entry takes.</param>
internal sealed class RecentValues<TKey, TValue>(long capacity, Func<TKey, long> bytesOf)
    where TKey : notnull
{
    private readonly object gate = new();

    // When the newer half is full it replaces the older one, so what is in use survives and nothing needs an age.
    private Dictionary<TKey, TValue> newer = [];
    private Dictionary<TKey, TValue> older = [];
    private long newerBytes;

    /// <summary>How many values were asked for and not found.</summary>
    public long Misses { get; private set; }

    public bool TryGet(TKey key, out TValue value)
    {
        lock (gate)
        {
            if (newer.TryGetValue(key, out value!))
            {
                return true;
            }

            if (older.TryGetValue(key, out value!))
            {
                Add(key, value);
                return true;
            }

            Misses++;
            return false;
        }
    }

    public void Add(TKey key, TValue value)
    {
        lock (gate)
        {
            if (newerBytes > capacity / 2)
            {
                (older, newer, newerBytes) = (newer, [], 0);
            }

            newer[key] = value;
            newerBytes += bytesOf(key);
        }
    }
}
