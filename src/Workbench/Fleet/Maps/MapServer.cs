using System.Net;
using System.Net.Sockets;
using System.Text;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Pages;

namespace Kerbside.Workbench.Fleet.Maps;

/// <summary>
/// Serves the live map on loopback. It has no way to send anything to a cabinet, and answers only to its own address, so
/// another site's page can neither command the fleet through it nor read it.
/// </summary>
internal sealed class MapServer : IDisposable
{
    private readonly HttpListener _listener = new();
    private readonly MapData _data;
    private readonly string _page;

    /// <param name="file">The district.</param>
    /// <param name="watch">Its cabinets, watched with that file.</param>
    /// <param name="port">Zero for any free one.</param>
    /// <param name="time">The district's clock.</param>
    public MapServer(DistrictFile file, DistrictWatch watch, int port, TimeProvider time)
    {
        _data = new MapData(file, watch, time);
        _page = MapPage.Of(file.District.Id, _data.Streets(), "live.js");
        Url = $"http://127.0.0.1:{(port == 0 ? FreePort() : port)}/";
        _listener.Prefixes.Add(Url);
        try
        {
            _listener.Start();
        }
        catch (HttpListenerException error)
        {
            throw new InputException($"cannot serve the map at {Url}: {error.Message}; choose another --port");
        }

        _ = Task.Run(ServeAsync);
    }

    public string Url { get; }

    public void Dispose() => _listener.Close();

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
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
        bool isAllowed =
            request.HttpMethod == "GET"
            && (path.Length == 0 || request.Headers["Sec-Fetch-Site"] is null or "same-origin" or "none");
        string? body = !isAllowed
            ? null
            : path switch
            {
                [] => _page,
                ["live"] => _data.Live().ToJsonString(),
                ["bay", var text] when int.TryParse(text, out int bay) => _data.Bay(bay)?.ToJsonString(),
                ["cabinet", var text] when int.TryParse(text, out int cabinet) => _data.Cabinet(cabinet)?.ToJsonString(),
                _ => null,
            };
        response.StatusCode =
            !isAllowed ? 403
            : body is null ? 404
            : 200;
        response.ContentType = path.Length == 0 ? "text/html; charset=utf-8" : "application/json";
        response.Headers["Cache-Control"] = "no-store";
        response.Headers["X-Content-Type-Options"] = "nosniff";
        response.Headers["X-Frame-Options"] = "DENY";
        response.Close(Encoding.UTF8.GetBytes(body ?? ""), willBlock: true);
    }
}
