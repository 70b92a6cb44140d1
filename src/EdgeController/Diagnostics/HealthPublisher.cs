using System.Text.Json.Nodes;
using Kerbside.Controller.Cabinets;
using Kerbside.Controller.Protocol;
using Kerbside.Domain.Boards;
using Kerbside.Protocol;

namespace Kerbside.Controller.Diagnostics;

/// <summary>
/// Retains <c>health</c>, and logs each fault's beginning and end. A fault is published at once. The digest and counters change
/// with every car in the district, so in a busy hour they follow only a few times a minute.
/// </summary>
internal sealed class HealthPublisher(Diagnosis diagnosis, Cabinet cabinet, Journal journal)
{
    private static readonly TimeSpan Calm = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan RepeatEvery = TimeSpan.FromMinutes(10);

    private readonly TokenBucket _forCalm = new(30, TimeSpan.FromSeconds(30));
    private readonly TokenBucket _forFaults = new(30, TimeSpan.FromSeconds(10));
    private readonly TokenBucket _forFigures = new(30, TimeSpan.FromMinutes(1));
    private Fault[] _publishedFaults = [];
    private string? _published;
    private string? _publishedHash;
    private (string Text, TimeSpan Since) _latest;
    private TimeSpan _repeatAt;

    public Fault[] Faults { get; private set; } = [];

    public void LinkChanged() => _published = null;

    public Message? Update(BoardSurvey survey, Moment now)
    {
        Fault[] faults = diagnosis.Faults(survey, now);
        foreach (Fault begun in faults.Except(Faults))
            journal.Warn($"fault: {begun}");
        foreach (Fault ended in Faults.Except(faults))
            journal.Info($"cleared: {ended}");
        Faults = faults;
        if (!cabinet.IsConnected)
            return null;

        JsonObject health = diagnosis.Health(faults, now);
        string text = Json.Write(health);
        _latest = text == _latest.Text ? _latest : (text, now.Monotonic);
        bool isUrgent = !faults.SequenceEqual(_publishedFaults) || _publishedHash != cabinet.Grove.File.Hash;
        TokenBucket bucket =
            isUrgent ? _forFaults
            : now.Monotonic - _latest.Since >= Calm ? _forCalm
            : _forFigures;
        if (_published is not null && now.Monotonic < _repeatAt && (text == _published || !bucket.TryTake(now.Monotonic)))
            return null;
        (_published, _publishedFaults, _publishedHash, _repeatAt) = (
            text,
            faults,
            cabinet.Grove.File.Hash,
            now.Monotonic + RepeatEvery
        );

        // A broker can retain "online" for a cabinet that has died, and this is how an onlooker can tell.
        health["time"] = now.IsTrusted ? now.Milliseconds : null;
        return new Message(cabinet.Topic(Topics.Health), health, retained: true);
    }
}
