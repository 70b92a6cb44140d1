using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Import.Building;
using Kerbside.Workbench.Import.Grouping;
using Kerbside.Workbench.Import.Inventories;
using Kerbside.Workbench.Import.Streets;
using Kerbside.Workbench.Replay.Stays;

namespace Kerbside.Benchmarks;

/// <summary>The reference district, and its recorded day.</summary>
internal static class Melbourne
{
    public const int SecondsPerHour = 3600;
    public const int SecondsPerDay = 24 * SecondsPerHour;

    public static readonly string StaysPath = Checkout.Data("melbourne/stays-2014-06-12.csv");

    public static DistrictFile File { get; } = Import("north", districtSize: null)[0];

    public static District District => File.District;

    /// <summary>Each bay's changes, by the second of the day.</summary>
    public static ILookup<int, BayMove> Moves { get; } = ReadMoves();

    /// <summary>The cabinet with the median number of cars.</summary>
    public static string MedianCabinet { get; } = FindMedianCabinet();

    /// <summary>The changes to one cabinet's bays in one second.</summary>
    public static IEnumerable<BayMove> MovesAt(string cabinet, int second) =>
        Moves[second].Where(move => District.Bays[move.Bay].Cabinet == cabinet);

    public static string BayIdOf(BayMove move) => District.Bays[move.Bay].Id;

    public static DistrictFile Under(Policy policy) => DistrictLoader.From(District.Under(policy));

    /// <summary>The whole city, cut as <c>import</c> cuts it for a folder.</summary>
    public static DistrictFile[] EveryDistrict() => Import("all", districtSize: 2000);

    private static DistrictFile[] Import(string area, int? districtSize)
    {
        var streets = StreetsFile.Read(Checkout.Data("melbourne/streets.geojson"));
        var bays = BaysFile.Read(Checkout.Data($"melbourne/bays-{area}.geojson"), new BayColumns());
        Inventory inventory = Inventory.Project(streets, bays, new CoordinateOptions());
        var silent = new Terminal(TextWriter.Null, TextWriter.Null, IsInteractive: false);
        var plan = new ImportPlan(area, Towns.Tariff, [], districtSize) { Cabinets = new CabinetShape(SpanMetres: 1000) };
        List<District> districts = Importer.Run(inventory, plan, silent);
        return [.. districts.Select(DistrictLoader.From)];
    }

    private static ILookup<int, BayMove> ReadMoves()
    {
        List<BayMove> moves = [];
        foreach (var motorist in StaysFile.Read(StaysPath, File, new StayColumns()).Demand.Motorists)
        {
            moves.Add(new BayMove(motorist.Arrival, motorist.WantedBay, IsTaken: true));
            moves.Add(new BayMove(motorist.Departure, motorist.WantedBay, IsTaken: false));
        }

        // A car that leaves as the next one comes must go first.
        IEnumerable<BayMove> inOrder = moves.OrderBy(move => move.At).ThenBy(move => move.IsTaken);
        return inOrder.ToLookup(move => (int)move.At.TotalSeconds);
    }

    private static string FindMedianCabinet()
    {
        BayMove[] moves = [.. Moves.SelectMany(second => second)];
        Segment[] quietestFirst = [.. District.Segments.OrderBy(CountMoves)];
        return quietestFirst[quietestFirst.Length / 2].Cabinet;

        int CountMoves(Segment segment) => moves.Count(move => segment.Bays.Contains(move.Bay));
    }
}
