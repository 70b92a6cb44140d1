using System.Text;
using Kerbside.Domain.Bays;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;

namespace Kerbside.Benchmarks;

/// <summary>What the peers of Melbourne's median cabinet publish over the day: changes, new averages and repeats.</summary>
internal sealed class PeerTraffic
{
    private const int SampleEverySeconds = 360;

    private readonly DistrictState _district = new(Melbourne.File, own: null);
    private readonly bool[] _taken = new bool[Melbourne.District.Bays.Count];
    private readonly List<Publisher> _peers = [];

    private PeerTraffic(uint epoch)
    {
        foreach (Segment segment in Melbourne.District.Segments)
        {
            string cabinet = segment.Cabinet;
            if (cabinet == Melbourne.MedianCabinet)
                continue;
            var author = new RecordedPeer(_district, cabinet, epoch);
            _peers.Add(new Publisher(segment, new DemandAverages(segment.Bays), author));
        }
    }

    /// <summary>The messages of each second in turn. A day that follows another needs a higher epoch.</summary>
    public static IEnumerable<List<Message>> Day(uint epoch)
    {
        var traffic = new PeerTraffic(epoch);
        for (int second = 0; second < Melbourne.SecondsPerDay; second++)
            yield return traffic.MessagesAt(second);
    }

    private List<Message> MessagesAt(int second)
    {
        foreach (BayMove move in Melbourne.Moves[second])
        {
            _taken[move.Bay] = move.IsTaken;
            _district.Pricer.SetTaken(move.Bay, move.IsTaken);
        }

        List<Message> messages = [];
        foreach ((int index, Publisher peer) in _peers.Index())
        {
            // Real cabinets start at different times, so they do not all sample at once.
            bool samples = (second + index) % SampleEverySeconds == 0;
            if (samples)
                peer.Averages.Sample(_district.Pricer);

            string cabinet = peer.Segment.Cabinet;
            if (samples || second == 0 || Melbourne.MovesAt(cabinet, second).Any())
                peer.Bays = Encode(peer);
            peer.Author.Publish(peer.Bays, TimeSpan.FromSeconds(second), messages);
        }

        return messages;
    }

    private string Encode(Publisher peer)
    {
        var text = new StringBuilder();
        foreach ((int position, int bay) in peer.Segment.Bays.Index())
        {
            BayState state = _taken[bay] ? BayState.Taken : BayState.Free;
            BayCodes.Append(text, state, peer.Averages.StepsAt(position));
        }

        return text.ToString();
    }

    private sealed record Publisher(Segment Segment, DemandAverages Averages, RecordedPeer Author)
    {
        /// <summary>As its state message spells them.</summary>
        public string Bays { get; set; } = "";
    }
}
