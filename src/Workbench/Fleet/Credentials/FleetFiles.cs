using Kerbside.Domain.Districts;
using Kerbside.Links;
using Kerbside.Protocol;

namespace Kerbside.Workbench.Fleet.Credentials;

/// <summary>The text of the configs that <c>kerbside provision</c> writes.</summary>
internal static class FleetFiles
{
    public const string AuthorityFile = "ca.crt";
    public const string CertificateFile = "identity.crt";
    public const string KeyFile = "identity.key";

    // Pins 7 and 15 of an MCP23017 must not be inputs, and the LCD has the eighth address.
    private const int PinsPerExpander = 14;
    private const int ExpandersPerBus = 7;

    public static string CabinetConfig(DistrictFile file, string cabinet, Ledger ledger) =>
        $"""
            version = 1
            district = "district.json"
            cabinet = {Quote(cabinet)}
            state = "/var/lib/kerbside"

            {BrokerTable(ledger)}

            # A starting point: one LCD, and a contact for each bay on MCP23017 expanders.
            # Change it to match the cabinet, then run: kerbsided check --config kerbsided.toml --probe
            [[display]]
            kind = "lcd2004"
            address = 0x27
            {string.Concat(file.BaysOf(cabinet).Select(BayTable))}
            """;

    public static string Profile(Ledger ledger) =>
        $"""
            version = 1
            district = "district.json"

            {BrokerTable(ledger)}

            """;

    public static string MosquittoConfig(string folder, BrokerAddress address) =>
        $"""
            # kerbside provision rewrites this file. Mosquitto's user must be able to read and write this folder.
            listener {address.Port}{(address.IsLoopback ? $" {address.Host}" : "")}
            cafile {folder}/{AuthorityFile}
            certfile {folder}/{CertificateFile}
            keyfile {folder}/{KeyFile}
            crlfile {folder}/revoked.crl
            require_certificate true
            use_identity_as_username true
            allow_anonymous false
            acl_file {folder}/acl

            # Events wait here while a collector is away.
            persistence true
            persistence_location {folder}/
            autosave_interval 60
            max_queued_messages 1000000

            max_packet_size {Limits.PacketBytes}
            set_tcp_nodelay true

            """;

    public static string AccessList(string district, IEnumerable<Holder> holders) =>
        string.Join(
            '\n',
            from holder in holders
            where holder.Access is not null
            let rules = AccessRules.For(holder.Access!.Value, holder.Name, new Topics(district))
            select $"user {holder.Username(district)}\n"
                + string.Concat(
                    rules
                        .Read.Select(topic => $"topic read {topic}\n")
                        .Concat(rules.Write.Select(topic => $"topic write {topic}\n"))
                )
        );

    private static string BrokerTable(Ledger ledger) =>
        $"""
            [broker]
            url = [{string.Join(", ", ledger.Brokers.Select(Quote))}]
            ca_file = "{AuthorityFile}"
            cert_file = "{CertificateFile}"
            key_file = "{KeyFile}"
            """;

    private static string BayTable(string bay, int position)
    {
        (int expander, int input) = Math.DivRem(position, PinsPerExpander);
        return $"""

            [[bay]]
            id = {Quote(bay)}
            sensor = "mcp23017"
            bus = {1 + (expander / ExpandersPerBus)}
            address = 0x{0x20 + (expander % ExpandersPerBus):x2}
            pin = {input + (input / 7)}

            """;
    }

    // Ids hold no control characters, so these are all that TOML needs escaped.
    private static string Quote(string text) => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";
}
