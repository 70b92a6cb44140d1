using System.Text.Json.Nodes;
using Kerbside.Controller.Protocol;
using Kerbside.Controller.Stays;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;

namespace Kerbside.Controller.Cabinets;

/// <summary>What a batch of inputs came to.</summary>
/// <param name="Frame">What to display, if it has changed.</param>
/// <param name="Messages">What to publish.</param>
/// <param name="Records">What to store, all or nothing. Its events are published only afterwards.</param>
internal sealed record CabinetOutput(DisplayFrame? Frame, IReadOnlyList<Message> Messages, Records Records);

/// <summary>
/// The cabinet's state machine. It does no I/O and reads no clock: give it any number of inputs, then call
/// <see cref="Settle"/>, which prices once for them all.
/// </summary>
internal sealed class Cabinet
{
    private static readonly TimeSpan NoticeTime = TimeSpan.FromSeconds(8);

    private readonly Topics _topics;
    private readonly StateAuthor _author;
    private readonly StayBook _stays;
    private readonly TimeSpan _started;
    private Records _records = new();
    private DisplayFrame? _frame;
    private (string Bay, TimeSpan Until)? _justParked;
    private TimeSpan _flashUntil;
    private TimeSpan _checkPeersAt;
    private uint? _savedEpoch;
    private bool _owesPrices;

    /// <param name="file">The district.</param>
    /// <param name="id">Which of its cabinets this is.</param>
    /// <param name="saved">What the disk held.</param>
    /// <param name="boot">Random, and different at every start.</param>
    /// <param name="now">The time.</param>
    public Cabinet(DistrictFile file, string id, Records saved, Guid boot, Moment now)
    {
        (Id, _topics, _started) = (id, new Topics(file.District.Id), now.Monotonic);
        Bays = new OwnSegment(file, id, saved.Fact(Facts.Bays), now);
        Grove = new DistrictState(file, id);
        uint epoch = (uint)(saved.Fact(Facts.Epoch).Field("epoch").Whole() ?? 0) + 1;
        _author = new StateAuthor(Topic(Topics.Status), Topic(Topics.State), epoch, boot.ToString("N")[..6]);
        _stays = new StayBook(id, boot, saved.Stays);
    }

    public string Id { get; }

    public DistrictState Grove { get; private set; }

    public OwnSegment Bays { get; private set; }

    public bool IsConnected { get; private set; }

    /// <summary>Messages from peers that were malformed, too large, or from no cabinet of the district.</summary>
    public long Refused { get; private set; }

    public string Topic(string leaf) => _topics.Of(Id, leaf);

    public Rate? LockedRate(string bay) => _stays.RateOf(bay);

    public bool Clashes(Moment now) => _author.Clashes(now.Monotonic);

    public void SetConnected(bool connected, Moment now)
    {
        (IsConnected, _owesPrices) = (connected, true);
        _author.SetConnected(connected);
        if (connected)
            Grove.Reconnected(now.Monotonic);
    }

    /// <summary>Takes a bay's debounced state, which its sensor first saw at <paramref name="firstSeen"/>.</summary>
    public void Sense(string bayId, Occupancy occupancy, TimeSpan firstSeen, Moment now)
    {
        if (Bays.Find(bayId) is not { } bay || bay.Sensed == occupancy)
            return;
        bool wasSeen = bay.Sensed != Occupancy.Unknown;
        bay.Sensed = occupancy;
        Moment then = now with { Monotonic = firstSeen, Wall = now.Wall - (now.Monotonic - firstSeen) };
        District district = Grove.File.District;
        if (occupancy == Occupancy.Free)
        {
            _stays.Depart(district, bayId, then, wasSeen, _records);
        }
        else if (
            occupancy == Occupancy.Taken
            && _stays.Arrive(district, bayId, Bays.RateToLock(bay, then), then, wasSeen, _records)
        )
        {
            _justParked = (bayId, now.Monotonic + NoticeTime);
        }
    }

    /// <summary>Takes a <c>status</c> or <c>state</c> message, from a peer or on this cabinet's own topic.</summary>
    public void Hear(Message message, Moment now)
    {
        if (_topics.Split(message.Topic) is not (var cabinet, (Topics.State or Topics.Status) and var leaf))
            Refused++;
        else if (cabinet != Id)
            Refused += Grove.Hear(cabinet, leaf, message, now.Monotonic) ? 0 : 1;
        else if (leaf == Topics.State)
            _author.HearOwnState(message, now.Monotonic);
        else
            _author.HearOwnStatus(message);
    }

    /// <summary>Changes to another file for the same district, keeping stays, averages, closures and all that peers have said.</summary>
    /// <exception cref="InputException">The file will not do for this cabinet. Nothing has changed.</exception>
    public void Switch(DistrictFile file, Moment now)
    {
        if (file.District.Id != Grove.File.District.Id)
            throw new InputException($"the file is for district '{file.District.Id}', not '{Grove.File.District.Id}'");
        Bays = Bays.Under(file, now);
        Grove = new DistrictState(file, Id, Grove, now.Monotonic);
    }

    /// <summary>Takes what a disk held that could not be read at the start. Its stays end when this run began.</summary>
    public void Recall(Records saved, Moment now)
    {
        _stays.EndForgotten(
            Grove.File.District,
            saved.Stays,
            now with
            {
                Wall = now.Wall - (now.Monotonic - _started),
            },
            _records
        );
        foreach (OwnBay bay in Bays.All.Where(bay => !bay.IsClosed && bay.Override is null))
            Bays.Change(bay, _ => bay.Restore(saved.Fact(Facts.Bays).Field(bay.Id), now));
    }

    public void Flash(TimeSpan length, Moment now) => _flashUntil = now.Monotonic + length;

    /// <summary>The first half of <see cref="Settle"/>, for a caller that wants peers told before this cabinet has priced.</summary>
    public List<Message> Announce(Moment now)
    {
        (List<Message> messages, string seen) = ([], Grove.ShortDigest);
        _author.Publish(Grove.File.Hash, Grove[Id].Roster, seen, Bays.Share(Grove, now), now.Monotonic, messages);
        return messages;
    }

    public CabinetOutput Settle(Moment now)
    {
        if (now.Monotonic >= _checkPeersAt)
        {
            Grove.Expire(now.Monotonic);
            _stays.EndStaysOutside(Grove.File.District, Bays.Find, now, _records);
            _checkPeersAt = now.Monotonic + TimeSpan.FromSeconds(1);
        }

        List<Message> messages = Announce(now);
        Bays.Post(Grove, now);

        DisplayFrame? frame = NextFrame(now);
        if (IsConnected && _owesPrices)
        {
            messages.Add(PricesMessage(_frame!.Bays));
            _owesPrices = false;
        }

        if (Bays.TakeUnsaved(now) is { } unsaved)
            _records.Facts[Facts.Bays] = unsaved;
        if (_savedEpoch != _author.Epoch)
            _records.Facts[Facts.Epoch] = new JsonObject { ["epoch"] = _savedEpoch = _author.Epoch };

        (Records records, _records) = (_records, new Records());
        return new CabinetOutput(frame, messages, records);
    }

    /// <summary>The last messages of a clean stop, which suppresses the will. No price is left retained.</summary>
    public Message[] Farewell() =>
        [PricesMessage([]), new Message(Topic(Topics.Status), Topics.Stopped, retained: true) { AtLeastOnce = true }];

    private DisplayFrame? NextFrame(Moment now)
    {
        PostedBay[] posted =
        [
            .. Bays.All.Select(bay => new PostedBay(
                bay.Id,
                bay.State,
                (bay.State == BayState.Taken ? _stays.RateOf(bay.Id) : bay.Posted)?.MinorUnits
            )),
        ];
        string? justParked =
            _justParked is var (bay, until) && now.Monotonic < until && Bays.Find(bay)?.State == BayState.Taken ? bay : null;
        var frame = new DisplayFrame(Bays.Currency, posted, justParked, now.Monotonic < _flashUntil);
        bool hasSameBays = _frame?.Bays.SequenceEqual(posted) == true;
        _owesPrices |= !hasSameBays;
        return hasSameBays && frame with { Bays = _frame!.Bays } == _frame ? null : _frame = frame;
    }

    private Message PricesMessage(IEnumerable<PostedBay> bays) =>
        new(
            Topic(Topics.Prices),
            new JsonObject
            {
                ["prices"] = Json.Map(
                    bays.Where(bay => bay.State == BayState.Free).Select(bay => (bay.Id, (JsonNode?)bay.MinorUnits))
                ),
            },
            retained: true
        );
}
