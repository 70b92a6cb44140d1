using System.Net;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Maps;
using Kerbside.Workbench.Serving.Districts;
using Kerbside.Workbench.Web;

namespace Kerbside.Workbench.Serving;

internal sealed class ServeVerb(Verb verb)
{
    private readonly Func<string> _listen = verb.Required("--listen", "HOST:PORT", "The public port, such as 0.0.0.0:443.");
    private readonly Func<string?> _adminListen = verb.Text(
        "--admin-listen",
        "HOST:PORT",
        "Also serve the operators' map and /metrics here. It has no login, so keep it private."
    );
    private readonly BrokerOptions _broker = new(verb, takesSeveral: true);
    private readonly Func<string?> _certPath = verb.Text("--https-cert", "FILE", "Serve HTTPS with this PEM chain.");
    private readonly Func<string?> _keyPath = verb.Text("--https-key", "FILE", "Its key.");
    private readonly Func<string[]> _proxies = verb.List(
        "--proxy",
        "ADDRESS",
        "Believe the X-Forwarded headers from these addresses or networks."
    );
    private readonly Func<long?> _rateLimit = verb.Whole(
        "--rate-limit",
        "N",
        $"Requests a second for each client, after a burst of {ClientLimits.BurstSeconds} times that; "
            + $"{SiteSettings.UsualRequestsPerSecond} by default, and 0 for no limit.",
        least: 0,
        most: 1_000_000
    );
    private readonly Func<string?> _wordsPath = verb.Text("--words", "FILE", "A translation of the driver's page.");

    public static Verb Create()
    {
        var verb = new Verb(
            "serve",
            "Guide drivers to the best bay: a page for phones, its API, and the Curbs API.",
            "--profile fleet/viewer/profile.toml --listen 127.0.0.1:8080"
        );
        return verb.RunsUnattended().Does(new ServeVerb(verb).RunAsync);
    }

    private static IPNetwork ParseProxy(string text)
    {
        if (IPAddress.TryParse(text, out IPAddress? address))
            return new IPNetwork(address, prefixLength: 8 * address.GetAddressBytes().Length);
        if (IPNetwork.TryParse(text, out IPNetwork network))
            return network;
        throw new InputException($"--proxy: '{text}' is not an address such as 127.0.0.1, or a network such as 10.0.0.0/8");
    }

    private async Task<int> RunAsync(Terminal terminal, CancellationToken cancel)
    {
        TlsIdentity? https = ReadHttpsIdentity();
        SiteSettings settings = ReadSettings(https, terminal);
        ListenAddress? adminAddress = _adminListen() is { } text ? ListenAddress.Parse("--admin-listen", text) : null;
        FleetAccess[] access = _broker.ReadSeveral();
        foreach (District district in access.Select(each => each.File?.District).OfType<District>())
            DistrictAdvice.Give(district, district.Id, terminal);

        await using ServedDistricts districts = await ServedDistricts.OpenAsync(access, TimeProvider.System, terminal.Remark);
        TlsIdentity?[] certificates = [https, .. access.Select(each => each.Broker.Identity)];
        await using WebServer? admin =
            adminAddress is null ? null : await MapSite.StartAsync(adminAddress, districts.Live, terminal.Remark, certificates);
        await using WebServer site = await PublicSite.StartAsync(settings, districts, terminal.Remark);
        terminal.Say($"The driver's page is at {site.Url}");
        if (admin is not null)
            terminal.Say($"The map is at {admin.Url}");

        await Task.Delay(Timeout.Infinite, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return 0;
    }

    private SiteSettings ReadSettings(TlsIdentity? https, Terminal terminal) =>
        new(ListenAddress.Parse("--listen", _listen()))
        {
            Certificate = https is null ? null : new RenewedCertificate(https, terminal.Remark),
            Proxies = [.. _proxies().Select(ParseProxy)],
            RequestsPerSecond = (int?)_rateLimit() ?? SiteSettings.UsualRequestsPerSecond,
            WordsPath = _wordsPath(),
        };

    private TlsIdentity? ReadHttpsIdentity()
    {
        if (_certPath() is null && _keyPath() is null)
            return null;
        if (_certPath() is not { } certPath || _keyPath() is not { } keyPath)
            throw new InputException("give both --https-cert and --https-key");
        return new TlsIdentity(certPath, keyPath);
    }
}
