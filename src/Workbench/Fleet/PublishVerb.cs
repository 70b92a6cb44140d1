using System.Text;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Protocol;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;

namespace Kerbside.Workbench.Fleet;

internal static class PublishVerb
{
    public static Verb Create()
    {
        var verb = new Verb(
            "publish",
            "Send a new district file to the cabinets.",
            "town.json --profile fleet/operator/profile.toml"
        );
        Func<string> path = verb.Argument("FILE", "The district file.");
        var broker = new BrokerOptions(verb, hasDistrict: false);
        Func<double?> wait = verb.Number("--wait", "SECONDS", "How long to wait for cabinets to switch; 30 by default.", 0, 3600);
        return verb.Does(
            async (terminal, _) =>
            {
                string text = TextFile.Read(path(), DistrictLoader.MaxBytes);
                var file = DistrictLoader.Parse(text, path());
                if (Encoding.UTF8.GetByteCount(text) > Limits.DistrictBytes)
                    throw new InputException($"{path()}: cabinets take at most {Limits.DistrictBytes} bytes; split the district");
                FleetAccess access = broker.Read();
                if (access.DistrictId is { } id && id != file.District.Id)
                    throw new InputException($"{path()}: this is district '{file.District.Id}', but the profile is for '{id}'");

                CabinetView[] cabinets = await Rollout.PublishAsync(
                    access.Broker,
                    file,
                    text,
                    TimeSpan.FromSeconds(wait() ?? 30)
                );
                CabinetView[] behind = [.. cabinets.Where(cabinet => cabinet.DistrictHash != file.Hash)];
                terminal.Say(
                    $"Published {file.District.Id} ({file.Hash}): {cabinets.Length - behind.Length} of {cabinets.Length} cabinets have it."
                );
                foreach (CabinetView cabinet in behind)
                {
                    string troubles = string.Join("; ", cabinet.Troubles.DefaultIfEmpty("no fault reported"));
                    terminal.Say(
                        $"  {cabinet.Id} {(cabinet.IsOnline ? "has not switched" : "will fetch it when it is back")}: {troubles}"
                    );
                }

                return wait() != 0 && behind.Any(cabinet => cabinet.IsOnline) ? 1 : 0;
            }
        );
    }
}
