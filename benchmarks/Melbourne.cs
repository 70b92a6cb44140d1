using System.Text;
using Kerbside.Controller.Cabinets;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Import.Building;
using Kerbside.Workbench.Import.Inventories;
using Kerbside.Workbench.Import.Streets;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Benchmarks;

/// <summary>The reference district, and its recorded day as cabinets would publish it.</summary>
internal static class Melbourne
{
    public static readonly string StaysPath = Checkout.Data("melbourne/stays-2014-06-12.csv");

    public static DistrictFile File { get; } =
        DistrictLoader.From(
            Importer.Run(
                Inventory.Project(
                    StreetsFile.Read(Checkout.Data("melbourne/streets.geojson")),
                    BaysFile.Read(Checkout.Data("melbourne/bays-north.geojson"), new BayColumns()),
                    new CoordinateOptions()
                ),
                new ImportPlan("north", Towns.Tariff, []),
                new Terminal(TextWriter.Null, TextWriter.Null, IsInteractive: false)
            )[0]
        );

    public static District District => File.District;

    /// <summary>Each bay's changes, by the second of the day.</summary>
    public static ILookup<int, (int Bay, bool IsTaken)> Moves { get; } =
        StaysFile
            .Read(StaysPath, File, new StayColumns())
            .Demand.Drivers.SelectMany(driver =>
                new[]
                {
                    (At: driver.Arrives, Move: (driver.Wanted, true)),
                    (At: driver.Arrives + driver.Stays, Move: (driver.Wanted, false)),
                }
            )
            .OrderBy(move => (move.At, move.Move.Item2))
            .ToLookup(move => (int)move.At.TotalSeconds, move => move.Move);

    /// <summary>The cabinet with the median number of cars.</summary>
    public static string MedianCabinet { get; } =
        District
            .Segments.OrderBy(segment => Moves.SelectMany(second => second).Count(move => segment.Bays.Contains(move.Bay)))
            .ElementAt(District.Segments.Count / 2)
            .Cabinet;

    /// <summary>What the other cabinets publish on each second of the day: changes, new averages, and repeats.</summary>
    public static IEnumerable<List<Message>> PeerStates(uint epoch)
    {
        (var grove, var topics, bool[] taken) = (
            new DistrictState(File, own: null),
            new Topics(District.Id),
            new bool[District.Bays.Count]
        );
        var peers = District
            .Segments.Where(segment => segment.Cabinet != MedianCabinet)
            .Select(segment => (Segment: segment, Averages: new DemandAverages(segment.Bays), Author: Author(segment.Cabinet)))
            .ToList();
        string[] encoded = [.. peers.Select(_ => "")];
        for (int second = 0; second < 86_400; second++)
        {
            List<Message> messages = [];
            foreach ((int bay, bool isTaken) in Moves[second])
                grove.Pricer.SetTaken(bay, taken[bay] = isTaken);
            for (int i = 0; i < peers.Count; i++)
            {
                (Segment segment, DemandAverages averages, StateAuthor author) = peers[i];
                bool samples = (second + i) % 360 == 0;
                if (samples)
                    averages.Sample(grove.Pricer);
                if (samples || second == 0 || Moves[second].Any(move => District.Bays[move.Bay].Cabinet == segment.Cabinet))
                    encoded[i] = Encode(segment, averages, taken);
                author.Publish(
                    File.Hash,
                    grove[segment.Cabinet].Roster,
                    "0000",
                    encoded[i],
                    TimeSpan.FromSeconds(second),
                    messages
                );
            }

            yield return messages;
        }

        StateAuthor Author(string cabinet)
        {
            var author = new StateAuthor(topics.Of(cabinet, Topics.Status), topics.Of(cabinet, Topics.State), epoch, "b00757");
            author.SetConnected(true);
            return author;
        }
    }

    private static string Encode(Segment segment, DemandAverages averages, bool[] taken)
    {
        var text = new StringBuilder();
        foreach ((int position, int bay) in segment.Bays.Index())
            BayCodes.Append(text, taken[bay] ? BayState.Taken : BayState.Free, averages.StepsAt(position));
        return text.ToString();
    }
}
