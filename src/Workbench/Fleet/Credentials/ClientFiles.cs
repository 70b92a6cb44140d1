using Kerbside.Domain.Districts;

namespace Kerbside.Workbench.Fleet.Credentials;

/// <summary>The text of a cabinet's config and of a person's profile.</summary>
internal static class ClientFiles
{
    // Pins 7 and 15 of an MCP23017 must not be inputs, and the LCD has the eighth address.
    private const int InputsPerPort = 7;
    private const int InputsPerExpander = 2 * InputsPerPort;
    private const int ExpandersPerBus = 7;
    private const int FirstExpanderAddress = 0x20;
    private const int FirstBus = 1;

    public static string CabinetConfig(DistrictFile file, string cabinet, string[] brokerUrls)
    {
        string bayTables = string.Concat(file.BaysOf(cabinet).Select(BayTable));
        return $"""
            version = 1
            district = "{FleetPaths.DistrictFile}"
            cabinet = {Quote(cabinet)}
            state = "/var/lib/kerbside"

            {BrokerTable(brokerUrls)}

            # A starting point: one LCD, and a contact for each bay on MCP23017 expanders.
            # Change it to match the cabinet, then run: kerbsided check --config {FleetPaths.CabinetConfigFile} --probe
            [[display]]
            kind = "lcd2004"
            address = 0x27
            {bayTables}
            """;
    }

    public static string Profile(string[] brokerUrls) =>
        $"""
            version = 1
            district = "{FleetPaths.DistrictFile}"

            {BrokerTable(brokerUrls)}

            """;

    private static string BrokerTable(string[] urls) =>
        $"""
            [broker]
            url = [{string.Join(", ", urls.Select(Quote))}]
            ca_file = "{FleetPaths.CaFile}"
            cert_file = "{FleetPaths.CertificateFile}"
            key_file = "{FleetPaths.KeyFile}"
            """;

    private static string BayTable(string bay, int position)
    {
        int expander = position / InputsPerExpander;
        int input = position % InputsPerExpander;
        int bus = FirstBus + (expander / ExpandersPerBus);
        int address = FirstExpanderAddress + (expander % ExpandersPerBus);
        int pin = input < InputsPerPort ? input : input + 1;
        return $"""

            [[bay]]
            id = {Quote(bay)}
            sensor = "mcp23017"
            bus = {bus}
            address = 0x{address:x2}
            pin = {pin}

            """;
    }

    // Ids hold no control characters, so these are all that TOML needs escaped.
    private static string Quote(string text)
    {
        string escaped = text.Replace("\\", "\\\\").Replace("\"", "\\\"");
        return $"\"{escaped}\"";
    }
}
