using System.Text.Json.Nodes;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Policies;
using Kerbside.Pricing.Prices;
using Kerbside.Protocol;
using Kerbside.Workbench.CommandLine;

namespace Kerbside.Workbench.Replay;

internal static class PriceVerb
{
    public static Verb Create()
    {
        var verb = new Verb(
            "price",
            "Price a district's free bays, with every average at zero.",
            "examples/old-town.json --taken 101,102,103"
        );
        Func<string> path = verb.Argument("DISTRICT", "The district file.");
        Func<string[]> taken = verb.List("--taken", "ID", "Bays that have a car.");
        string policies = string.Join(", ", Enum.GetValues<Policy>().Select(known => PolicyList.Of(known).Name));
        Func<string?> policy = verb.Text("--policy", "P", $"In place of the file's: {policies}.");
        Func<long?> seed = verb.Whole("--seed", "N", "In place of the file's.", long.MinValue, long.MaxValue);
        Func<bool> json = verb.Flag("--json", "Print JSON.");
        return verb.Does(terminal =>
        {
            District district = DistrictLoader.Load(path()).District;
            Policy chosen = policy() is not { } name
                ? district.Pricing.Policy
                : PolicyList.Find(name)?.Policy
                    ?? throw new InputException($"--policy: unknown policy '{name}'; choose from {policies}");
            var pricer = new Pricer(district.With(seed() ?? district.Seed, district.Pricing with { Policy = chosen }));
            foreach (string id in taken())
            {
                pricer.SetTaken(
                    district.FindBay(id) ?? throw new InputException($"--taken: unknown bay '{id}'; it is not in {path()}"),
                    true
                );
            }

            Print(pricer, json(), terminal);
        });
    }

    private static void Print(Pricer pricer, bool json, Terminal terminal)
    {
        (Bay Bay, int? Price)[] bays = [.. pricer.District.Bays.Select((bay, i) => (bay, pricer.PriceOf(i)?.MinorUnits))];
        var currency = Currency.Of(pricer.District.Tariff.Currency);
        if (json)
        {
            terminal.Say(
                new JsonObject
                {
                    ["prices"] = Json.Map(bays.Where(b => b.Price is not null).Select(b => (b.Bay.Id, (JsonNode?)b.Price))),
                }
            );
        }
        else
        {
            terminal.Say(
                ["Bay", "Cabinet", "Per hour"],
                bays.Select(b => new[] { b.Bay.Id, b.Bay.Cabinet, b.Price is { } price ? currency.Format(price) : "taken" })
            );
        }
    }
}
