using Kerbside.Controller.Cabinets;
using Kerbside.Controller.Protocol;
using Kerbside.Hardware.Boards;
using Kerbside.Hardware.Tending;

namespace Kerbside.Controller.Diagnostics;

/// <summary>
/// Retains <c>health</c>, and logs each fault's beginning and end. A fault is published at once. The digest and counters change
/// with every car in the district, so in a busy hour they follow once a minute.
/// </summary>
internal sealed class HealthPublisher(Diagnosis diagnosis, Cabinet cabinet, Journal journal)
{
    private readonly TokenBucket _forFaults = new(30, TimeSpan.FromSeconds(10));
    private readonly TokenBucket _forFigures = new(30, TimeSpan.FromMinutes(1));
    private Fault[] _publishedFaults = [];
    private string? _published;

    public Fault[] Faults { get; private set; } = [];

    public void LinkChanged() => _published = null;

    public Message? Update(Survey survey, Moment now)
    {
        Fault[] faults = diagnosis.Faults(survey, now);
        foreach (Fault begun in faults.Except(Faults))
            journal.Warn($"fault: {begun}");
        foreach (Fault ended in Faults.Except(faults))
            journal.Info($"cleared: {ended}");
        Faults = faults;
        if (!cabinet.IsConnected)
            return null;

        string health = Json.Write(diagnosis.Health(faults, now));
        TokenBucket bucket = faults.SequenceEqual(_publishedFaults) ? _forFigures : _forFaults;
        if (health == _published || (_published is not null && !bucket.TryTake(now.Monotonic)))
            return null;
        (_published, _publishedFaults) = (health, faults);
        return new Message(cabinet.Topic(Topics.Health), health, retained: true);
    }
}
