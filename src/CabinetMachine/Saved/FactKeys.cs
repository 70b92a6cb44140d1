using Kerbside.Pricing.Counts;

namespace Kerbside.CabinetMachine.Saved;

/// <summary>The small documents that a cabinet keeps. Every later release must read them, so a field may only be added.</summary>
internal static class FactKeys
{
    public static readonly FactKey<SavedOwner> Owner = new("owner");
    public static readonly FactKey<SavedEpoch> Epoch = new("epoch");
    public static readonly FactKey<Dictionary<string, SavedBay?>> Bays = new("bays");
    public static readonly FactKey<Dictionary<string, double[]?>> Baselines = new("baselines");
    public static readonly FactKey<StaySums> Counts = new("counts");
    public static readonly FactKey<SavedDistrict> District = new("district");
    public static readonly FactKey<SavedNext> Next = new("next district");
    public static readonly FactKey<SavedOffers> Offers = new("offers");
    public static readonly FactKey<SavedRun> Run = new("run");
    public static readonly FactKey<SavedWrite> LastWrite = new("last write");
    public static readonly FactKey<SavedNumbers> Numbers = new("numbers");

    /// <summary>That of the last stay to be open in a bay.</summary>
    public static FactKey<StayTiming> Timing(string bay) => new($"timing {bay}");

    /// <summary>That of a bay's sensor, if it sends reports.</summary>
    public static FactKey<SensorMemory> Sensor(string bay) => new($"sensor {bay}");
}
