using System.Collections;

namespace H2Sync;

/// <summary>Something for each node of an array, indexed as in the model: <c>node car[i in 1..4]</c> has the indices 1 to 4.</summary>
/// <typeparam name="T">What there is for each node.</typeparam>
public sealed class NodeCollection<T> : IReadOnlyCollection<T>
    where T : class
{
    private readonly T?[] items;
    private readonly Func<int, T> create;

    internal NodeCollection(int firstIndex, int count, Func<int, T> create)
    {
        FirstIndex = firstIndex;
        items = new T[count];
        this.create = create;
    }

    /// <summary>The index of the first node.</summary>
    public int FirstIndex { get; }

    /// <summary>The number of nodes.</summary>
    public int Count => items.Length;

    /// <summary>The item of one node.</summary>
    /// <param name="index">The node's index in the model.</param>
    public T this[int index] => index >= FirstIndex && index < FirstIndex + (long)Count
        ? At(index - FirstIndex)
        : throw new ArgumentOutOfRangeException(
            nameof(index), $"The indices run from {Invariant.Integer(FirstIndex)} to {Invariant.Integer(FirstIndex + (Count - 1))}, not to {Invariant.Integer(index)}.");

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, Count).Select(At).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private T At(int offset) => items[offset] ?? Interlocked.CompareExchange(ref items[offset], create(offset), null) ?? items[offset]!;
}
