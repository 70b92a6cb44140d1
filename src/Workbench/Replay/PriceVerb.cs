using Kerbside.Domain.Bays;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Policies;
using Kerbside.Pricing.Prices;
using Kerbside.Workbench.CommandLine;

namespace Kerbside.Workbench.Replay;

/// <summary><c>kerbside price</c>: the library's prices for one state of the streets, with no schedule on top.</summary>
internal sealed class PriceVerb
{
    private readonly Func<string> _districtPath;
    private readonly Func<string[]> _takenBays;
    private readonly Func<string?> _policy;
    private readonly Func<long?> _seed;
    private readonly Func<bool> _printsJson;

    private PriceVerb(Verb verb)
    {
        _districtPath = verb.Argument("DISTRICT", "The district file.");
        _takenBays = verb.List("--taken", "ID", "Bays that have a car.");
        _policy = verb.Text("--policy", "P", $"In place of the file's: {PolicyNames}.");
        _seed = verb.Whole("--seed", "N", "In place of the file's.", long.MinValue, long.MaxValue);
        _printsJson = verb.Flag("--json", "Print JSON.");
    }

    private static string PolicyNames => string.Join(", ", Enum.GetValues<Policy>().Select(policy => PolicyList.Of(policy).Name));

    public static Verb Create()
    {
        var verb = new Verb(
            "price",
            "Price a district's free bays, with every average at zero.",
            "examples/old-town.json --taken 101,102,103"
        );
        return verb.Does(new PriceVerb(verb).Run);
    }

    private void Run(Terminal terminal)
    {
        District district = ReadDistrict();
        DistrictAdvice.Give(district, _districtPath(), terminal);
        var pricer = new Pricer(district);
        foreach (string id in _takenBays())
        {
            int? bay = district.FindBay(id);
            if (bay is null)
                throw new InputException($"--taken: unknown bay '{id}'; it is not in {_districtPath()}");
            pricer.SetTaken(bay.Value, true);
        }

        if (_printsJson())
            terminal.SayJson(OutputOf(pricer), ReplayJson.Default.PriceOutput);
        else
            terminal.Say(["Bay", "Cabinet", "Per hour"], RowsOf(pricer));
    }

    private District ReadDistrict()
    {
        District district = DistrictLoader.Load(_districtPath()).District;
        PricingSettings pricing = district.Pricing;
        if (_policy() is { } name)
            pricing = pricing with { Policy = FindPolicy(name) };
        return district.With(_seed() ?? district.Seed, pricing);
    }

    private static Policy FindPolicy(string name)
    {
        PolicyDescriptor? descriptor = PolicyList.Find(name);
        if (descriptor is null)
            throw new InputException($"--policy: unknown policy '{name}'; choose from {PolicyNames}");
        return descriptor.Policy;
    }

    private static PriceOutput OutputOf(Pricer pricer)
    {
        OrderedDictionary<string, int> prices = [];
        foreach ((int index, Bay bay) in pricer.District.Bays.Index())
        {
            if (pricer.PriceOf(index) is { } price)
                prices.Add(bay.Id, price.MinorUnits);
        }

        return new PriceOutput(prices);
    }

    private static IEnumerable<string[]> RowsOf(Pricer pricer)
    {
        var currency = Currency.Of(pricer.District.Tariff.Currency);
        foreach ((int index, Bay bay) in pricer.District.Bays.Index())
        {
            string perHour = pricer.PriceOf(index) is { } price ? currency.Format(price.MinorUnits) : "taken";
            yield return [bay.Id, bay.Cabinet, perHour];
        }
    }
}
