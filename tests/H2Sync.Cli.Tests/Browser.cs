using System.Collections.Concurrent;
using PuppeteerSharp;

namespace H2Sync.Cli.Tests;

/// <summary>One headless Chromium for all the tests of a class, started by the first that needs it.</summary>
public sealed class Browser : IAsyncLifetime
{
    private static readonly LaunchOptions Options = new()
    {
        ExecutablePath = Needs.Find("chromium"),
        Timeout = 180_000,

        // Chromium does not start as root with its sandbox.
        Args = ["--disable-gpu", "--disable-component-update", .. Environment.IsPrivilegedProcess ? (string[])["--no-sandbox"] : []],
    };

    private IBrowser? chromium;

    /// <summary>Opens a file. Whatever the page logs, throws or requests from then on is added to <paramref name="events"/>.</summary>
    public async Task<IPage> OpenAsync(string path, ConcurrentQueue<string> events)
    {
        string url = new Uri(path).AbsoluteUri;
        chromium ??= await Puppeteer.LaunchAsync(Options);
        IPage page = await chromium.NewPageAsync();
        page.Console += (_, logged) => events.Enqueue($"console: {logged.Message.Text}");
        page.PageError += (_, thrown) => events.Enqueue($"error: {thrown.Message}");
        page.Request += (_, sent) =>
        {
            if (sent.Request.Url != url)
            {
                events.Enqueue($"request: {sent.Request.Url}");
            }
        };
        await page.SetViewportAsync(new ViewPortOptions { Width = 1100, Height = 900 });
        await page.GoToAsync(url, timeout: 180_000);
        return page;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (chromium is not null)
        {
            await chromium.DisposeAsync();
        }
    }
}
