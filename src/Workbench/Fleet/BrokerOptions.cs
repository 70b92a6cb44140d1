using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Platform.Files;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;

namespace Kerbside.Workbench.Fleet;

/// <summary>The options of a command that talks to a broker. Flags win over the profile.</summary>
internal sealed class BrokerOptions(Verb verb, bool hasDistrict = true)
{
    private const string Mqtt5 = "5";
    private const string Mqtt311 = "3.1.1";

    private readonly Func<string?> _profile = verb.Text("--profile", "FILE", "A profile.toml from kerbside provision.");
    private readonly Func<string?> _url = verb.Text("--broker", "URL", "mqtt://HOST:PORT or mqtts://HOST:PORT.");
    private readonly Func<string?>? _district = hasDistrict ? DeclareDistrict(verb) : null;
    private readonly Func<string?> _caFile = verb.Text("--ca-file", "FILE", "The authority to trust, as PEM.");
    private readonly Func<string?> _certFile = verb.Text("--cert-file", "FILE", "A client certificate, as PEM.");
    private readonly Func<string?> _keyFile = verb.Text("--key-file", "FILE", "Its key.");
    private readonly Func<string?> _username = verb.Text("--username", "NAME", "A login.");
    private readonly Func<string?> _passwordFile = verb.Text("--password-file", "FILE", "Its password.");
    private readonly Func<string?> _protocol = verb.Choice("--protocol", "The version of MQTT.", Mqtt5, Mqtt311);
    private readonly Func<bool> _allowPlain = verb.Flag("--allow-plain", "Allow mqtt:// beyond loopback.");

    public bool AreGiven => _profile() is not null || _url() is not null;

    public FleetAccess Read(bool needsBroker = true)
    {
        FleetAccess access = ReadProfileOrUrl();
        BrokerSettings broker = WithFlags(access.Broker);
        if (broker.Addresses.Count == 0 && needsBroker)
            throw new InputException("give --broker URL or --profile FILE");

        CheckCredentials(broker);
        return WithDistrict(access with { Broker = broker });
    }

    private static Func<string?> DeclareDistrict(Verb verb) =>
        verb.Text("--district", "FILE|ID", "By default the profile's, or the only one on the broker.");

    private static void CheckCredentials(BrokerSettings broker)
    {
        bool hasCertificate = broker.CertFile is not null;
        bool hasKey = broker.KeyFile is not null;
        if (hasCertificate != hasKey)
            throw new InputException("give both --cert-file and --key-file");
        if (broker.PasswordFile is not null && broker.Username is null)
            throw new InputException("--password-file needs --username");
    }

    private FleetAccess ReadProfileOrUrl()
    {
        if (_profile() is { } profile)
            return FleetAccess.Read(profile, _url(), _allowPlain());

        string[] urls = _url()?.Split(',') ?? [];
        BrokerAddress[] addresses = [.. urls.Select(url => BrokerAddress.Parse(url, _allowPlain(), "add --allow-plain"))];
        return new FleetAccess(new BrokerSettings(addresses), DistrictId: null);
    }

    private BrokerSettings WithFlags(BrokerSettings broker)
    {
        string? protocol = _protocol();
        return broker with
        {
            UsesMqtt311 = protocol is null ? broker.UsesMqtt311 : protocol == Mqtt311,
            CaFile = _caFile() ?? broker.CaFile,
            CertFile = _certFile() ?? broker.CertFile,
            KeyFile = _keyFile() ?? broker.KeyFile,
            Username = _username() ?? broker.Username,
            PasswordFile = _passwordFile() ?? broker.PasswordFile,
        };
    }

    private FleetAccess WithDistrict(FleetAccess access)
    {
        string? pathOrId = _district?.Invoke();
        if (pathOrId is null)
            return access;

        if (File.Exists(pathOrId) || pathOrId.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            DistrictFile file = DistrictLoader.Load(pathOrId);
            return new FleetAccess(access.Broker, file.District.Id, file);
        }

        // The profile's file is of no use for another district.
        return pathOrId == access.DistrictId ? access : new FleetAccess(access.Broker, pathOrId);
    }
}
