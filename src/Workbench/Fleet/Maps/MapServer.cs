using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Fleet.Watching;
using Kerbside.Workbench.Pages;

namespace Kerbside.Workbench.Fleet.Maps;

/// <summary>
/// Serves the live map on loopback. It has no way to send anything to a cabinet, and answers only to its own address, so
/// another site's page can neither command the fleet through it nor read it.
/// </summary>
internal sealed class MapServer : IDisposable
{
    public const int AnyFreePort = 0;

    private static readonly string[] Scripts = ["live-district.js", "live-drawing.js", "live-panel.js", "live.js"];

    private readonly HttpListener _listener = new();
    private readonly MapData _data;
    private readonly string _page;

    /// <param name="file">The district.</param>
    /// <param name="watch">Its cabinets, watched with that file.</param>
    /// <param name="port">It may be <see cref="AnyFreePort"/>.</param>
    /// <param name="districtClock">The time in the district.</param>
    public MapServer(DistrictFile file, DistrictWatch watch, int port, TimeProvider districtClock)
    {
        _data = new MapData(file, watch, districtClock);
        _page = MapPage.Of(file.District.Id, _data.Streets(), MapJson.Default.MapStreets, Scripts);
        if (port == AnyFreePort)
            port = FindFreePort();

        Url = $"http://127.0.0.1:{port}/";
        Listen();
        _ = Task.Run(ServeAsync);
    }

    public string Url { get; }

    public void Dispose() => _listener.Close();

    private static int FindFreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, AnyFreePort);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Another site may link to the page, but not fetch its data.</summary>
    private static bool IsAllowed(HttpListenerRequest request, bool isForPage)
    {
        if (request.HttpMethod != "GET")
            return false;

        return isForPage || request.Headers["Sec-Fetch-Site"] is null or "same-origin" or "none";
    }

    private static string? ToJson<T>(T? value, JsonTypeInfo<T> type)
        where T : class => value is null ? null : JsonSerializer.Serialize(value, type);

    private static void Send(HttpListenerResponse response, HttpStatusCode status, string body = "")
    {
        response.StatusCode = (int)status;
        response.Headers["Cache-Control"] = "no-store";
        response.Headers["X-Content-Type-Options"] = "nosniff";
        response.Headers["X-Frame-Options"] = "DENY";
        response.Close(Encoding.UTF8.GetBytes(body), willBlock: true);
    }

    private void Listen()
    {
        _listener.Prefixes.Add(Url);
        try
        {
            _listener.Start();
        }
        catch (HttpListenerException error)
        {
            throw new InputException($"cannot serve the map at {Url}: {error.Message}; choose another --port");
        }
    }

    private async Task ServeAsync()
    {
        while (_listener.IsListening)
        {
            Task<HttpListenerContext> next = _listener.GetContextAsync();
            await ((Task)next).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            // A browser that goes away in the middle of an answer ends only that answer's task.
            if (next.IsCompletedSuccessfully)
                _ = Task.Run(() => Answer(next.Result.Request, next.Result.Response));
        }
    }

    private void Answer(HttpListenerRequest request, HttpListenerResponse response)
    {
        string[] path = request.Url!.AbsolutePath.Split('/', StringSplitOptions.RemoveEmptyEntries);
        bool isForPage = path.Length == 0;
        response.ContentType = isForPage ? "text/html; charset=utf-8" : "application/json";
        if (!IsAllowed(request, isForPage))
            Send(response, HttpStatusCode.Forbidden);
        else if (BodyAt(path) is { } body)
            Send(response, HttpStatusCode.OK, body);
        else
            Send(response, HttpStatusCode.NotFound);
    }

    private string? BodyAt(string[] path) =>
        path switch
        {
            [] => _page,
            ["live"] => ToJson(_data.Live(), MapJson.Default.MapUpdate),
            ["bay", var text] when int.TryParse(text, out int bay) => ToJson(_data.Bay(bay), MapJson.Default.BayDetail),
            ["cabinet", var text] when int.TryParse(text, out int cabinet) =>
                ToJson(_data.Cabinet(cabinet), MapJson.Default.CabinetDetail),
            _ => null,
        };
}
