using System.Collections.Concurrent;
using Kerbside.Tests.Rigs;
using Microsoft.Playwright;

namespace Kerbside.Tests.Workbench.Pages;

/// <summary>One page in the machine's own Chromium, with every script error and request noted.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    public IPage Page => page;

    public ConcurrentQueue<string> Errors { get; } = new();

    public ConcurrentQueue<string> Requests { get; } = new();

    public static async Task<Browser> OpenAsync(string url, int width = 1100)
    {
        var options = new BrowserTypeLaunchOptions
        {
            ExecutablePath = Needs.Program("chromium"),
            Args = ["--disable-gpu", "--disable-quic"],
        };
        IPlaywright playwright = await Playwright.CreateAsync();
        IBrowser chromium = await playwright.Chromium.LaunchAsync(options);
        var opened = new Browser(
            playwright,
            chromium,
            await chromium.NewPageAsync(
                new()
                {
                    ViewportSize = new() { Width = width, Height = 700 },
                }
            )
        );
        opened.Page.SetDefaultTimeout((float)Wait.Patience.TotalMilliseconds);
        opened.Page.PageError += (_, error) => opened.Errors.Enqueue(error);
        opened.Page.Request += (_, request) => opened.Requests.Enqueue(request.Url);
        await opened.Page.GotoAsync(url);
        return opened;
    }

    public Task ShowsAsync(string text) =>
        Wait.Until(async () => (await page.InnerTextAsync("body")).Contains(text), $"the page shows {text}");

    public Task<string> PictureAsync() => page.EvaluateAsync<string>("document.querySelector('canvas').toDataURL()");

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
