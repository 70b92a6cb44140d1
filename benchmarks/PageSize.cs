using System.Text.RegularExpressions;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Benchmarks;

/// <summary>The bytes of a first visit to the driver's page: its HTML, all that this names, the districts and one map.</summary>
internal static class PageSize
{
    private static readonly string[] Encodings = ["br", "gzip", "identity"];

    public static async Task RunAsync()
    {
        await MeasureAsync(CityInventory.OfMelbourne("bays-north.geojson"));
        await MeasureAsync(CityInventory.OfMelbourne("bays-all.geojson"));
    }

    private static async Task MeasureAsync(CityInventory city)
    {
        using var scratch = new Scratch();
        using Mosquitto broker = await Mosquitto.StartAsync();
        string address = $"127.0.0.1:{Ports.Next()}";
        string[] source = ["--district", await city.ImportAsync(scratch), "--broker", $"{broker.Address}"];
        using var server = MeasuredProcess.StartTool(["serve", .. source, "--listen", address]);
        await Wait.Until(() => server.Output.Contains("page is at"));

        using var client = new HttpClient { BaseAddress = new Uri($"http://{address}/") };
        MatchCollection named = Regex.Matches(await client.GetStringAsync(""), @"(?:href|src)=""([^""]+\.(?:css|js))""");
        string[] paths = ["", .. named.Select(match => match.Groups[1].Value).Distinct(), "api/v1", "api/v1/town/map"];
        foreach (string encoding in Encodings)
        {
            long bytes = 0;
            foreach (string path in paths)
                bytes += await CountBytesAsync(client, path, encoding);
            Console.WriteLine($"{city.Bays}, {encoding}: {bytes / 1000.0:F0} KB in {paths.Length} requests");
        }
    }

    private static async Task<long> CountBytesAsync(HttpClient client, string path, string encoding)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path);
        request.Headers.AcceptEncoding.ParseAdd(encoding);
        using HttpResponseMessage response = await client.SendAsync(request);
        response.EnsureSuccessStatusCode();
        byte[] body = await response.Content.ReadAsByteArrayAsync();
        return $"{response.Headers}{response.Content.Headers}".Length + body.Length;
    }
}
