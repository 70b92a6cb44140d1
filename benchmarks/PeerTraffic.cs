using Kerbside.Domain.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;

namespace Kerbside.Benchmarks;

/// <summary>What the peers of Melbourne's median cabinet publish over the day: changes, new averages and repeats.</summary>
internal static class PeerTraffic
{
    private const int SampleEverySeconds = 360;

    /// <summary>The messages of each second in turn. A day that follows another needs a higher epoch.</summary>
    public static IEnumerable<List<Message>> Day(DistrictFile file, uint epoch)
    {
        var district = new DistrictState(file, own: null);
        RecordedPeer[] cabinets = [.. file.District.Segments.Select((_, index) => new RecordedPeer(district, index, epoch))];
        Dictionary<string, RecordedPeer> byId = cabinets.ToDictionary(cabinet => cabinet.Cabinet);
        for (int second = 0; second < Melbourne.SecondsPerDay; second++)
        {
            foreach (BayMove move in Melbourne.Moves[second])
                byId[file.District.Bays[move.Bay].Cabinet].Move(move);
            yield return MessagesAt(second, cabinets);
        }
    }

    private static List<Message> MessagesAt(int second, RecordedPeer[] cabinets)
    {
        List<Message> messages = [];
        foreach ((int index, RecordedPeer cabinet) in cabinets.Index())
        {
            // Real cabinets start at different times, so they do not all sample at once.
            if ((second + index) % SampleEverySeconds == 0)
                cabinet.Sample();

            Message[] due = cabinet.Publish(TimeSpan.FromSeconds(second));
            if (cabinet.Cabinet != Melbourne.MedianCabinet)
                messages.AddRange(due);
        }

        return messages;
    }
}
