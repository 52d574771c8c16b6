namespace H2Sync.Nats;

/// <summary>The subject on which each node publishes.</summary>
internal static class Subjects
{
    public static string Of(string prefix, string network, string node) => $"{prefix}.{Token(network)}.{Token(node)}";

    public static string OfAll(string prefix, string network) => $"{prefix}.{Token(network)}.*";

    public static bool IsValidPrefix(string? prefix) =>
        prefix is not null && prefix.Split('.').All(word => word.Length > 0 && word.All(letter => letter is > ' ' and <= '~' and not ('*' or '>')));

    // Percent-encoded, so that no name can act as a separator or a wildcard. Brackets stay, for the nodes of an array.
    private static string Token(string name) => Uri.EscapeDataString(name)
        .Replace(".", "%2E", StringComparison.Ordinal)
        .Replace("%5B", "[", StringComparison.Ordinal)
        .Replace("%5D", "]", StringComparison.Ordinal);
}
