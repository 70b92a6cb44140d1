using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Credentials;
using Kerbside.Workbench.Fleet.Plans;

namespace Kerbside.Workbench.Fleet;

internal sealed class ProvisionVerb(Verb verb)
{
    private const int DefaultDays = 1825;

    private readonly Func<string> _districtPath = verb.Argument("DISTRICT", "The district file.");
    private readonly Func<string> _folder = verb.Required(
        "--out",
        "FOLDER",
        "The fleet's folder. Keep its authority/ secret, and backed up."
    );

    private readonly Func<string[]> _brokers = verb.List(
        "--broker",
        "URL",
        "mqtts://HOST:PORT, and any fallbacks. Needed the first time."
    );

    private readonly Func<string?> _brokerFolder = verb.Text(
        "--broker-folder",
        "DIR",
        "Where broker/ will be installed, if not here."
    );

    private readonly Func<string[]> _people = verb.Repeated(
        "--person",
        "ROLE.NAME",
        "Somebody to give a login of their own, such as technician.ana, so that audit trails name them."
    );

    private readonly Func<string[]> _renew = verb.Repeated(
        "--renew",
        "ID",
        "A cabinet, @operator, @technician, @viewer, @sensors, @broker or @ROLE.NAME to give a new certificate."
    );

    private readonly Func<string[]> _revoke = verb.Repeated(
        "--revoke",
        "ID",
        "One to shut out. With --renew, only its new certificate is accepted."
    );

    private readonly Func<long?> _days = verb.Whole(
        "--days",
        "N",
        $"How long new certificates last; {DefaultDays} by default.",
        least: 1,
        most: 10_000
    );

    private readonly WiringOptions _wiring = new(verb);

    public static Verb Create()
    {
        var verb = new Verb(
            "provision",
            "Write a district's certificates, configs, profiles and broker rules. Run it again to add what is new.",
            "examples/old-town.json --out fleet --broker mqtts://localhost:8883"
        );
        return verb.Does(new ProvisionVerb(verb).Run);
    }

    private void Run(Terminal terminal)
    {
        DateTimeOffset now = TimeProvider.System.GetUtcNow();
        var provisioner = new Provisioner(_folder(), _districtPath(), _brokers(), _brokerFolder(), now);
        foreach (string person in _people())
            provisioner.AddPerson(person);

        var lifetime = TimeSpan.FromDays(_days() ?? DefaultDays);
        WiringChoice wiring = _wiring.Read(provisioner.File);
        List<string> changes = provisioner.Run(_renew(), _revoke(), lifetime, _wiring.AreGiven ? wiring : null);

        foreach (string warning in provisioner.Warnings)
            terminal.Remark($"kerbside: warning: {warning}");
        foreach (string change in changes)
            terminal.Say(change);
        if (provisioner.HasBrokerMoved)
            terminal.Say("The broker has moved: change url in each kerbsided.toml that was written earlier.");

        if (changes.Count == 0)
            terminal.Say("No certificate changed.");
        else
            terminal.Say($"Install {Path.Combine(_folder(), FleetPaths.BrokerFolder)}, and restart Mosquitto.");
    }
}
