using System.Collections;

namespace H2Sync;

/// <summary>Makes each <see cref="NodeDesign"/> when it is asked for, so a million nodes need no million objects.</summary>
internal sealed class NodeDesignList(NetworkDesign design) : IReadOnlyList<NodeDesign>
{
    public int Count => design.Agents.Length;

    public NodeDesign this[int index] => index >= 0 && index < Count
        ? new NodeDesign(design, index)
        : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<NodeDesign> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
