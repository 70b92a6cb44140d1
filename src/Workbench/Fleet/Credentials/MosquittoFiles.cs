using System.Text;
using Kerbside.Links;
using Kerbside.Protocol;

namespace Kerbside.Workbench.Fleet.Credentials;

/// <summary>The text of the broker's config and access list.</summary>
internal static class MosquittoFiles
{
    public static string Config(string folder, BrokerAddress address)
    {
        string listener = address.IsLoopback ? $"{address.Port} {address.Host}" : $"{address.Port}";
        return $"""
            # kerbside provision rewrites this file. Mosquitto's user must be able to read and write this folder.
            listener {listener}
            cafile {folder}/{FleetPaths.CaFile}
            certfile {folder}/{FleetPaths.CertificateFile}
            keyfile {folder}/{FleetPaths.KeyFile}
            crlfile {folder}/{FleetPaths.RevocationListFile}
            require_certificate true
            use_identity_as_username true
            allow_anonymous false
            acl_file {folder}/{FleetPaths.AccessListFile}

            # Events wait here while a collector is away.
            persistence true
            persistence_location {folder}/
            autosave_interval 60
            max_queued_messages 1000000

            max_packet_size {Limits.PacketBytes}
            set_tcp_nodelay true

            """;
    }

    public static string AccessList(Ledger ledger, Identity[] admitted)
    {
        string[] allSensorTopics = [.. admitted.SelectMany(ledger.SensorTopicsOf).Distinct()];
        IEnumerable<Identity> clients = admitted.Where(identity => !identity.IsBroker);
        return string.Join('\n', clients.Select(client => RulesOf(client, ledger.District, SensorTopicsOf(client))));

        string[] SensorTopicsOf(Identity client) => client == Identity.Sensors ? allSensorTopics : ledger.SensorTopicsOf(client);
    }

    private static string RulesOf(Identity client, string district, string[] sensorTopics)
    {
        string name = client.IsCabinet ? client.Name : client.Username(district);
        var rules = AccessRules.For(client.Role!.Value, name, new Topics(district), sensorTopics);
        var text = new StringBuilder($"user {client.Username(district)}\n");
        foreach (string topic in rules.Read)
            text.Append("topic read ").Append(topic).Append('\n');
        foreach (string topic in rules.Write)
            text.Append("topic write ").Append(topic).Append('\n');
        return text.ToString();
    }
}
