using System.Globalization;

namespace H2Sync.Testing;

/// <summary>Sets the current culture until disposed.</summary>
public sealed class CultureScope : IDisposable
{
    private readonly CultureInfo previous = CultureInfo.CurrentCulture;

    public CultureScope(string name) => CultureInfo.CurrentCulture = new CultureInfo(name);

    public void Dispose() => CultureInfo.CurrentCulture = previous;
}
