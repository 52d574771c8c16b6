namespace H2Sync.Nats;

internal static class BrokerAddress
{
    /// <summary>A list of URLs without users, passwords and tokens, also where those hold characters that make a URL invalid.</summary>
    public static string WithoutCredentials(string urls)
    {
        // A comma that is not followed by a scheme may be part of a password.
        string[] parts = urls.Split(',');
        bool isList = parts.All(part => part.Contains("://", StringComparison.Ordinal));
        return string.Join(",", (isList ? parts : [urls]).Select(Strip));
    }

    private static string Strip(string url)
    {
        int credentialsEnd = url.LastIndexOf('@') + 1;
        int schemeEnd = url.IndexOf("://", StringComparison.Ordinal) + "://".Length;
        bool hasScheme = schemeEnd >= "://".Length && schemeEnd < credentialsEnd;

        // A WebSocket URL may carry a token in its query.
        return (hasScheme ? url[..schemeEnd] : "") + url[credentialsEnd..].Split('?')[0];
    }
}
