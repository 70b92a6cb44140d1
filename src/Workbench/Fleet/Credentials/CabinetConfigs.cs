using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Workbench.Fleet.Plans;

namespace Kerbside.Workbench.Fleet.Credentials;

/// <summary>The cabinets' configs in a fleet's folder. An installer edits them, so each is written only once.</summary>
internal sealed class CabinetConfigs(FleetFolder folder, Ledger ledger, DistrictFile file, BrokerAddress[] brokers)
{
    private static readonly WiringChoice UsualWiring = new(SensorType.Default, Sheet: [], Display: null, SensorFeeds.Default);

    public List<string> Warnings { get; } = [];

    /// <summary>Stages the usual config, unless the cabinet has one, or had one whose sensors would lose their topics.</summary>
    public void StageUsual(Identity cabinet)
    {
        if (!folder.Has(PathOf(cabinet)) && ledger.SensorTopicsOf(cabinet).Length == 0)
            Stage(cabinet, UsualWiring.PlanOf(file, cabinet.Name));
    }

    /// <summary>Stages the configs that are missing, and warns of the others if they are not what was asked for.</summary>
    public void StageChosen(Identity[] cabinets, WiringChoice wiring)
    {
        List<string> kept = [];
        foreach (Identity cabinet in cabinets)
        {
            CabinetPlan plan = wiring.PlanOf(file, cabinet.Name);
            if (!folder.Has(PathOf(cabinet)))
                Stage(cabinet, plan);
            else if (!folder.Holds(PathOf(cabinet), ClientFiles.CabinetConfig(plan, ledger.Brokers)))
                kept.Add(cabinet.Name);
        }

        if (kept.Count == 0)
            return;

        Warnings.Add(
            $"the config of {Wording.List(kept)} differs from these flags, and is kept; "
                + $"delete a {FleetPaths.CabinetConfigFile} to have it written again"
        );
    }

    /// <summary>Puts each config's sensor topics in the ledger, and gives a line for each cabinet's that have changed.</summary>
    public List<string> GrantSensorTopics(Identity[] cabinets)
    {
        List<string> changes = [];
        Dictionary<string, string[]> granted = [];
        foreach (Identity cabinet in cabinets)
        {
            string[] topics = SensorTopicsOf(cabinet);
            if (!topics.SequenceEqual(ledger.SensorTopicsOf(cabinet)))
                changes.Add($"Granted {cabinet.Name} {topics.Length} sensor topics.");
            if (topics.Length > 0)
                granted[cabinet.Folder] = topics;
        }

        ledger.SensorTopics = granted.Count > 0 ? granted : null;
        return changes;
    }

    private static string PathOf(Identity cabinet) => cabinet.PathOf(FleetPaths.CabinetConfigFile);

    /// <summary>If the config cannot be read, these are the last run's, so that a slip does not cut a street off.</summary>
    private string[] SensorTopicsOf(Identity cabinet)
    {
        string path = PathOf(cabinet);
        string[] earlier = ledger.SensorTopicsOf(cabinet);
        try
        {
            return SensorTopics.In(folder.Read(path), folder.FullPathOf(path), brokers);
        }
        catch (InputException error)
        {
            string firstMistake = error.Message.Split('\n')[0];
            if (folder.Has(path) || earlier.Length > 0)
                Warnings.Add($"{firstMistake}; so cabinet '{cabinet.Name}' keeps the {earlier.Length} sensor topics that it had");
            return earlier;
        }
    }

    private void Stage(Identity cabinet, CabinetPlan plan)
    {
        folder.Stage(PathOf(cabinet), ClientFiles.CabinetConfig(plan, ledger.Brokers));
        foreach ((string name, string text) in plan.Files)
            folder.Stage(cabinet.PathOf(name), text);
    }
}
