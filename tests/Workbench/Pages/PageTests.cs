using System.Numerics;
using Kerbside.Domain.Bays;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Streets;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Maps;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Tests.Workbench.Pages;

public sealed class PageTests : IDisposable
{
    private const string Markup = "</script><i>x</i>";

    private readonly Scratch _scratch = new();

    [Fact]
    public async Task The_map_explains_a_bay_shows_a_cabinet_in_trouble_pans_zooms_and_fits_a_phone()
    {
        var file = DistrictLoader.From(Towns.Street().Edited("\"cabinet\": \"b\"", $"\"cabinet\": \"{Markup}\""));
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        await using var a = new LiveCabinet(LiveCabinet.SettingsOf(file.District, "a", broker.Address));
        await using DistrictWatch watch = await DistrictWatch.OpenAsync(new FleetAccess(new([broker.Address]), "town", file));
        using var server = new MapServer(file, watch, Ports.Next(), TimeProvider.System);
        await using Browser browser = await Browser.OpenAsync(server.Url, width: 380);
        a.Street.Park("2", true);
        await browser.ShowsAsync("3 of 8 bays free; 1 of 2 cabinets in trouble");

        // Finding a bay centres it, so a click in the middle of the map is then a click on that bay.
        await browser.Page.FillAsync("#find", "3");
        await browser.Page.ClickAsync(
            "canvas",
            new()
            {
                Position = new() { X = 370, Y = 370 },
            }
        );
        await browser.ShowsAsync("Click a bay");
        await browser.Page.ClickAsync("canvas");
        await browser.ShowsAsync($"Bay 3: {Currency.Of("AUD").Format(watch.Posted()[2].MinorUnits!.Value)} an hour");
        await browser.ShowsAsync("Demand now");
        await browser.Page.ClickAsync("#detail button");
        await browser.ShowsAsync("Cabinet a: online");
        Assert.Contains("$2.", await browser.Page.InnerTextAsync("pre"));
        await browser.Page.ClickAsync("#list button");
        await browser.ShowsAsync($"Cabinet {Markup}: unheard");

        foreach (
            Func<Task> gesture in new Func<Task>[]
            {
                () => browser.Page.ClickAsync("#out"),
                () => browser.Page.Locator("canvas").DragToAsync(browser.Page.Locator("#fit")),
            }
        )
        {
            string before = await browser.PictureAsync();
            await gesture();
            await Wait.Until(async () => await browser.PictureAsync() != before);
        }

        Assert.True(
            await browser.Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= 380 && !document.querySelector('i')")
        );
        Assert.All(browser.Requests, url => Assert.StartsWith(server.Url, url));
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public async Task The_map_answers_only_reads_from_its_own_page()
    {
        var file = DistrictLoader.From(GridTown.Draw(2, 2, seed: 1));
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        await using DistrictWatch watch = await DistrictWatch.OpenAsync(new FleetAccess(new([broker.Address]), "grid", file));
        using var server = new MapServer(file, watch, Ports.Next(), TimeProvider.System);
        Assert.True(await AnswersAsync(HttpMethod.Get, "Sec-Fetch-Site", "same-origin"));
        Assert.False(await AnswersAsync(HttpMethod.Get, "Sec-Fetch-Site", "cross-site"));
        Assert.False(await AnswersAsync(HttpMethod.Get, "Host", "rebound.invalid"));
        Assert.False(await AnswersAsync(HttpMethod.Post, "Sec-Fetch-Site", "same-origin"));

        async Task<bool> AnswersAsync(HttpMethod method, string header, string value)
        {
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            using var request = new HttpRequestMessage(method, server.Url + "live") { Headers = { { header, value } } };
            return (await client.SendAsync(request)).IsSuccessStatusCode;
        }
    }

    [Fact]
    public void A_district_with_no_coordinates_is_drawn_near_its_true_shape()
    {
        District grid = GridTown.Draw(5, 4, seed: 3);
        Vector2[] at = StreetLayout.Of(grid);
        long[] walks = new StreetSearch(grid.Graph).DistancesFrom(0);
        Assert.All(walks.Index().Where(to => to.Item > 100e6), to =>
            Assert.InRange(Vector2.Distance(at[0], at[to.Index]) / (to.Item / 1e6), 0.6, 1.6)
        );
        Assert.All(at.Index(), point => Assert.Single(at, other => Vector2.Distance(point.Item, other) < 2));
    }

    [Fact]
    public async Task A_report_and_a_preview_open_with_no_network_and_keep_names_as_text()
    {
        string town = _scratch.Write("town.json", Towns.Street(id: Markup));
        await Tool.RunAsync(
            "replay",
            town,
            "--scenario",
            "quiet",
            "--seeds",
            "2",
            "--policy",
            "flat,trimmed",
            "--report",
            _scratch["report.html"]
        );
        await using Browser browser = await Browser.OpenAsync(new Uri(_scratch["report.html"]).AbsoluteUri);
        await browser.ShowsAsync($"District {Markup}, 8 bays");
        Assert.Equal(
            4,
            await browser.Page.EvaluateAsync<int>("[...document.images].filter(image => image.naturalWidth > 0).length")
        );

        string bays = _scratch.Write("bays.csv", CityFiles.CsvBays.Replace("Zoë", Markup));
        await Tool.RunAsync(
            "import",
            "--streets",
            _scratch.Write("s", CityFiles.WktStreets),
            "--bays",
            bays,
            "--out",
            _scratch["t.json"],
            "--preview",
            _scratch["preview.html"]
        );
        await browser.Page.GotoAsync(new Uri(_scratch["preview.html"]).AbsoluteUri);
        await browser.Page.FillAsync("#find", Markup);
        await browser.ShowsAsync("District t, cabinet c1");
        Assert.All(browser.Requests, url => Assert.Matches("^(file|data):", url));
        Assert.Empty(browser.Errors);
    }

    public void Dispose() => _scratch.Dispose();
}
