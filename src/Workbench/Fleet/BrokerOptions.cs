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
    private readonly Func<string?> _profile = verb.Text("--profile", "FILE", "A profile.toml from kerbside provision.");
    private readonly Func<string?> _url = verb.Text("--broker", "URL", "mqtt://HOST:PORT or mqtts://HOST:PORT.");
    private readonly Func<string?> _district = hasDistrict
        ? verb.Text("--district", "FILE|ID", "By default the profile's, or the only one on the broker.")
        : () => null;

    private readonly Func<string?> _authority = verb.Text("--ca-file", "FILE", "The authority to trust, as PEM.");
    private readonly Func<string?> _certificate = verb.Text("--cert-file", "FILE", "A client certificate, as PEM.");
    private readonly Func<string?> _key = verb.Text("--key-file", "FILE", "Its key.");
    private readonly Func<string?> _username = verb.Text("--username", "NAME", "A login.");
    private readonly Func<string?> _password = verb.Text("--password-file", "FILE", "Its password.");
    private readonly Func<string?> _protocol = verb.Choice("--protocol", "The version of MQTT.", "5", "3.1.1");
    private readonly Func<bool> _allowPlain = verb.Flag("--allow-plain", "Allow mqtt:// beyond loopback.");

    public bool AreGiven => (_profile() ?? _url()) is not null;

    public FleetAccess Read(bool needsBroker = true)
    {
        FleetAccess access = _profile() is { } profile
            ? FleetAccess.Read(profile, _url(), _allowPlain())
            : new FleetAccess(new([.. (_url()?.Split(',') ?? []).Select(Address)]), DistrictId: null);
        BrokerSettings broker = access.Broker with
        {
            UsesMqtt311 = _protocol() is { } protocol ? protocol == "3.1.1" : access.Broker.UsesMqtt311,
            CaFile = _authority() ?? access.Broker.CaFile,
            CertFile = _certificate() ?? access.Broker.CertFile,
            KeyFile = _key() ?? access.Broker.KeyFile,
            Username = _username() ?? access.Broker.Username,
            PasswordFile = _password() ?? access.Broker.PasswordFile,
        };
        if (broker.Addresses.Count == 0 && needsBroker)
            throw new InputException("give --broker URL or --profile FILE");
        if (broker.CertFile is null != broker.KeyFile is null)
            throw new InputException("give both --cert-file and --key-file");
        if (broker is { PasswordFile: not null, Username: null })
            throw new InputException("--password-file needs --username");
        if (_district() is not { } district)
            return access with { Broker = broker };
        DistrictFile? file =
            File.Exists(district) || district.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? DistrictLoader.Load(district)
            : district == access.DistrictId ? access.File
            : null;
        return new FleetAccess(broker, file?.District.Id ?? district, file);
    }

    private BrokerAddress Address(string url) => BrokerAddress.Parse(url, _allowPlain(), "add --allow-plain");
}
