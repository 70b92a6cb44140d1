using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Maps;

namespace Kerbside.Workbench.Fleet;

internal static class MapVerb
{
    public static Verb Create()
    {
        var verb = new Verb(
            "map",
            "Serve a live map of a district on loopback, until Ctrl-C.",
            "--profile fleet/viewer/profile.toml"
        );
        var broker = new BrokerOptions(verb);
        Func<long?> port = verb.Whole("--port", "N", "By default any free one.", 0, 65535);
        return verb.Does(
            async (terminal, cancel) =>
            {
                FleetAccess access = broker.Read();
                DistrictFile file = access.File
                    ?? throw new InputException("the map needs the streets: give --district FILE or --profile FILE");
                await using DistrictWatch watch = await DistrictWatch.OpenAsync(access);
                using var server = new MapServer(file, watch, (int)(port() ?? 0), TimeProvider.System);
                terminal.Say($"The map is at {server.Url}");
                await Task.Delay(Timeout.Infinite, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                return 0;
            }
        );
    }
}
