using System.Net;
using Kerbside.Links;
using Kerbside.Workbench.Fleet.Monitoring;
using Kerbside.Workbench.Fleet.Watching;
using Kerbside.Workbench.Pages;
using Kerbside.Workbench.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Kerbside.Workbench.Fleet.Maps;

/// <summary>
/// Serves the operators' map and the metrics. It has no way to send anything to a cabinet, and gives the map only to a numeric
/// address or localhost, so another site's page can neither command the fleet through it nor read the map.
/// </summary>
internal static class MapSite
{
    private const string HtmlType = "text/html; charset=utf-8";

    private static readonly string[] Scripts =
    [
        "live-district.js",
        "live-prices.js",
        "live-words.js",
        "live-drawing.js",
        "live-panel.js",
        "live-bookmark.js",
        "live.js",
    ];

    /// <summary>One district's map is at the root. With several, the root lists them, each at <c>/districts/N/</c>.</summary>
    /// <param name="address">Where to listen.</param>
    /// <param name="districts">What to show, and to give Prometheus.</param>
    /// <param name="remark">Told of faults.</param>
    /// <param name="certificates">The server's own, whose expiry is among the metrics.</param>
    public static Task<WebServer> StartAsync(
        ListenAddress address,
        IReadOnlyList<LiveDistrict> districts,
        Action<string> remark,
        params IEnumerable<TlsIdentity?> certificates
    )
    {
        var server = new WebServer(address, certificate: null, remark);
        server.App.Use(RefuseOtherSites);
        Scrape.AddRoute(server.App, scrape => Fill(scrape, districts, certificates));
        if (districts is [var only])
        {
            AddMap(server.App, only);
            return server.StartAsync();
        }

        server.App.MapGet("/", () => Results.Text(ListOf(districts), HtmlType));
        foreach ((int index, LiveDistrict district) in districts.Index())
            AddMap(server.App.MapGroup($"/districts/{index}"), district);
        return server.StartAsync();
    }

    private static void Fill(Scrape scrape, IReadOnlyList<LiveDistrict> districts, IEnumerable<TlsIdentity?> certificates)
    {
        foreach (LiveDistrict district in districts)
            DistrictMetrics.AddTo(scrape, district);
        CertificateMetrics.AddTo(scrape, certificates);
    }

    private static void AddMap(IEndpointRouteBuilder routes, LiveDistrict district)
    {
        routes.MapGet("/", () => Results.Text(PageOf(district), HtmlType));
        routes.MapGet("/live", () => Results.Json(Read(data => data.Live()), MapJson.Default));
        routes.MapGet("/bay/{index}", (string index) => Found(Read(data => data.Bay(NumberIn(index)))));
        routes.MapGet("/cabinet/{index}", (string index) => Found(Read(data => data.Cabinet(NumberIn(index)))));

        T Read<T>(Func<MapData, T> read) =>
            district.ReadUnderOneFile(file => read(new MapData(file, district.Watch, district.Clock)));
    }

    private static string PageOf(LiveDistrict district) =>
        MapPage.Of(district.Id, MapStreets.Of(district.Latest.File), MapJson.Default.MapStreets, Scripts);

    private static int NumberIn(string text) => int.TryParse(text, out int number) ? number : -1;

    private static IResult Found<T>(T? detail)
        where T : class => detail is null ? Results.NotFound() : Results.Json(detail, MapJson.Default);

    private static string ListOf(IReadOnlyList<LiveDistrict> districts)
    {
        IEnumerable<string> links = districts.Select(
            (district, index) => $"<li><a href=\"districts/{index}/\">{Html.Text(district.Id)}</a></li>"
        );
        return $"<!doctype html><html lang=\"en\"><title>Districts</title><h1>Districts</h1><ul>{string.Concat(links)}</ul>";
    }

    private static Task RefuseOtherSites(HttpContext context, RequestDelegate next)
    {
        // Another site could point a name of its own at this address, but it cannot own a number. Prometheus goes by names.
        string host = context.Request.Host.Host;
        if (host != "localhost" && !IPAddress.TryParse(host, out _) && context.Request.Path != Scrape.Path)
            throw new RequestException(StatusCodes.Status403Forbidden, "open the map by its numeric address, or as localhost");

        // Another site may link to a page, but not fetch its data.
        bool isForPage = context.Request.Path.Value!.EndsWith('/');
        bool isOwn = context.Request.Headers["Sec-Fetch-Site"].ToString() is "" or "same-origin" or "none";
        if (!HttpMethods.IsGet(context.Request.Method) || !(isForPage || isOwn))
            throw new RequestException(StatusCodes.Status403Forbidden, "the map is only read, and only by its own page");
        return next(context);
    }
}
