using System.Globalization;
using Kerbside.Links;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Tests.Workbench.Serving;
using Kerbside.Workbench.Fleet.Maps;
using Kerbside.Workbench.Web;
using Microsoft.Playwright;

namespace Kerbside.Tests.Workbench.Pages;

/// <summary>The operators' map of a town whose cabinets are running.</summary>
public class LiveMapTests
{
    private const string ColourInTheMiddle = """
        () => {
          const canvas = document.querySelector("canvas");
          const [red, green, blue] = canvas.getContext("2d").getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data;
          return `rgb(${red}, ${green}, ${blue})`;
        }
        """;

    private static readonly District HighStreet = Towns
        .Street(policy: Policy.Flat)
        .Edited("\"metres\": 10", "\"metres\": 10, \"name\": \"High Street\"");

    [Fact]
    public async Task It_has_street_names_a_true_scale_and_each_bay_at_its_kerb()
    {
        // Twenty metres east of bay 1, and ten north of the centreline.
        const string kerbside = "\"id\": \"3\", \"label\": \"H3\", \"lon\": 144.900342, \"lat\": -37.89991,";
        await using ServedTown town = await ServedTown.StartAsync(HighStreet.Edited("\"id\": \"3\",", kerbside));
        await using WebServer server = await ServeMapAsync(town);
        await using Browser browser = await Browser.OpenAsync(server.Url);
        await browser.WritesOnMapAsync("High Street");
        await browser.ShowsAsync("(UTC).");

        await browser.Page.FillAsync("#find", "1");
        await browser.ShowsAsync("Bay 1:");
        await ClickFromTheMiddleAsync(browser.Page, eastMetres: 20, northMetres: 10);

        await browser.ShowsAsync("Number H3, High Street, north side");
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public async Task A_price_keeps_the_colour_that_the_legend_gives_it_when_other_prices_move()
    {
        await using ServedTown town = await ServedTown.StartAsync(HighStreet.WithMin(100));
        using Probe probe = await Probe.OpenAsync(town.Broker);
        await using WebServer server = await ServeMapAsync(town);
        await using Browser browser = await Browser.OpenAsync(server.Url);
        string[] legend = ["under $1.50", "from $1.50", "from $2.00", "from $2.10", "from $2.30", "from $2.80", "from $4.35"];

        await probe.DoAsync("a", "override", "'bay': '1', 'rate': 280, 'seconds': 3600");
        await AssertColourAsync(browser, bay: "1", price: "$2.80", band: "from $2.80");

        await probe.DoAsync("a", "override", "'bays': ['2', '3', '4'], 'rate': 145, 'seconds': 3600");
        await probe.DoAsync("b", "override", "'bays': ['5', '6', '7', '8'], 'rate': 900, 'seconds': 3600");
        await AssertColourAsync(browser, bay: "8", price: "$9.00", band: "from $9.00");
        await AssertColourAsync(browser, bay: "2", price: "$1.45", band: "under $1.50");
        await AssertColourAsync(browser, bay: "1", price: "$2.80", band: "from $2.80");
        IReadOnlyList<string> entries = await browser.Page.Locator("#prices span").AllInnerTextsAsync();
        Assert.Equal([.. legend, "from $9.00"], entries.Select(entry => entry.TrimStart('⬤', ' ')));
    }

    [Fact]
    public async Task A_cabinet_and_a_price_are_described_in_words_and_not_keys()
    {
        const string CamelCase = "[a-z][A-Z]";
        await using ServedTown town = await ServedTown.StartAsync(Towns.Street(policy: Policy.Adaptive).WithMin(100));
        await using WebServer server = await ServeMapAsync(town);
        await using Browser browser = await Browser.OpenAsync(server.Url);

        await browser.Page.FillAsync("#find", "1");
        await browser.ShowsAsync("Demand over recent hours");
        Assert.DoesNotMatch(CamelCase, await browser.Page.InnerTextAsync("#detail"));

        await browser.Page.FillAsync("#find", "a");
        await browser.ShowsAsync("Other cabinets heard\t1");
        string figures = await browser.Page.InnerTextAsync("#detail table");
        Assert.DoesNotMatch($"{CamelCase}|true|false", figures);
        Assert.Matches(@"Last report\t\w{3} \d+ \w{3}, \d\d:\d\d:\d\d", figures);
    }

    [Fact]
    public async Task A_published_file_is_drawn_and_the_chosen_bay_stays_chosen_and_in_place()
    {
        await using ServedTown town = await ServedTown.StartAsync(HighStreet);
        await using WebServer server = await ServeMapAsync(town);
        await using Browser browser = await Browser.OpenAsync(server.Url);
        await browser.Page.FillAsync("#find", "2");
        await browser.ShowsAsync("Bay 2: $2.00 an hour");
        District renamed = HighStreet.Edited("High Street", "Grand Parade").Edited("\"base\": 200", "\"base\": 300");

        var broker = new BrokerSettings([town.Broker]);
        await Publishing.PublishAsync(broker, renamed);

        await browser.ShowsAsync("Bay 2: $3.00 an hour\n\nGrand Parade");
        await AssertMiddleHasColourOfAsync(browser, "from $3.00");
        await browser.WritesOnMapAsync("Grand Parade");
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public async Task It_tells_of_a_retired_cabinet_and_of_a_failed_search_and_blames_no_cabinet_for_a_lost_broker()
    {
        await using ServedTown town = await ServedTown.StartAsync(Towns.Street());
        await using WebServer server = await ServeMapAsync(town);
        await using Browser browser = await Browser.OpenAsync(server.Url);
        District smaller = Towns.Street(bays: 4);

        var broker = new BrokerSettings([town.Broker]);
        await Publishing.PublishAsync(broker, smaller);
        await browser.ShowsAsync("0 of 1 cabinets in trouble");
        await browser.ShowsAsync("b is retired: it is not in the district, but is still running");

        await browser.Page.FillAsync("#find", "5");
        await browser.ShowsAsync("No bay or cabinet on the map has the id or number 5.");
        await browser.Page.FillAsync("#find", "a");
        await browser.ShowsAsync("Cabinet a: online");
        Assert.DoesNotContain("No bay", await browser.Page.InnerTextAsync("aside"));

        await town.StopBrokerAsync();
        await browser.ShowsAsync("Cabinet a: unknown");
        Assert.DoesNotContain("was lost", await browser.Page.InnerTextAsync("#list"));
        Assert.Empty(browser.Errors);
    }

    private static Task<WebServer> ServeMapAsync(ServedTown town) =>
        MapSite.StartAsync(ListenAddress.OnLoopback("--port", port: 0), town.Districts.Live, remark: _ => { });

    /// <summary>Measures the way by the scale bar.</summary>
    private static async Task ClickFromTheMiddleAsync(IPage page, float eastMetres, float northMetres)
    {
        string scale = await page.InnerTextAsync("#scale");
        LocatorBoundingBoxResult bar = (await page.Locator("#scale").BoundingBoxAsync())!;
        LocatorBoundingBoxResult canvas = (await page.Locator("canvas").BoundingBoxAsync())!;
        float pixelsPerMetre = bar.Width / float.Parse(scale.Replace(" m", ""), CultureInfo.InvariantCulture);
        float x = (canvas.Width / 2) + (eastMetres * pixelsPerMetre);
        float y = (canvas.Height / 2) - (northMetres * pixelsPerMetre);
        await page.Mouse.ClickAsync(x, y);
    }

    private static async Task AssertColourAsync(Browser browser, string bay, string price, string band)
    {
        await browser.Page.FillAsync("#find", bay);
        await browser.ShowsAsync($"Bay {bay}: {price} an hour");
        await AssertMiddleHasColourOfAsync(browser, band);
    }

    private static async Task AssertMiddleHasColourOfAsync(Browser browser, string band)
    {
        ILocator entry = browser.Page.Locator("#prices span", new PageLocatorOptions { HasText = band });
        string colour = await entry.Locator("b").EvaluateAsync<string>("swatch => swatch.style.color");
        await Wait.Until(async () => await browser.Page.EvaluateAsync<string>(ColourInTheMiddle) == colour, $"it is {band}");
    }
}
