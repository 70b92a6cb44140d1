using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Credentials;

namespace Kerbside.Workbench.Fleet;

internal static class ProvisionVerb
{
    public static Verb Create()
    {
        var verb = new Verb(
            "provision",
            "Write a district's certificates, configs, profiles and broker rules. Run it again to add what is new.",
            "examples/old-town.json --out fleet --broker mqtts://localhost:8883"
        );
        Func<string> path = verb.Argument("DISTRICT", "The district file.");
        Func<string> folder = verb.Required("--out", "FOLDER", "The fleet's folder. Keep its authority/ secret, and backed up.");
        Func<string[]> brokers = verb.List("--broker", "URL", "mqtts://HOST:PORT, and any fallbacks. Needed the first time.");
        Func<string?> brokerFolder = verb.Text("--broker-folder", "DIR", "Where broker/ will be installed, if not here.");
        Func<string[]> renew = verb.Repeated(
            "--renew",
            "ID",
            "A cabinet, @operator, @technician, @viewer or @broker to give a new certificate."
        );
        Func<string[]> revoke = verb.Repeated(
            "--revoke",
            "ID",
            "One to shut out. With --renew, only its new certificate is accepted."
        );
        Func<long?> days = verb.Whole("--days", "N", "How long new certificates last; 1825 by default.", 1, 10_000);
        return verb.Does(terminal =>
        {
            var provisioner = new Provisioner(folder(), path(), brokers(), brokerFolder(), TimeProvider.System.GetUtcNow());
            List<string> changes = provisioner.Run(renew(), revoke(), TimeSpan.FromDays(days() ?? 1825));
            changes.ForEach(terminal.Say);
            if (provisioner.HasMoved)
                terminal.Say("The broker has moved: change url in each kerbsided.toml that was written earlier.");
            terminal.Say(
                changes.Count == 0
                    ? "No certificate changed."
                    : $"Install {Path.Combine(folder(), "broker")}, and restart Mosquitto."
            );
        });
    }
}
