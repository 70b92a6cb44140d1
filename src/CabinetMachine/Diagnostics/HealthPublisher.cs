using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Logging;
using Kerbside.Domain.Boards;
using Kerbside.Protocol;
using Kerbside.Protocol.Reports;
using Microsoft.Extensions.Logging;

namespace Kerbside.CabinetMachine.Diagnostics;

/// <summary>
/// Retains <c>health</c>, and logs each fault's beginning and end. A fault is published at once. The digest and counters change
/// with every car in the district, so in a busy hour they follow only a few times a minute.
/// </summary>
internal sealed class HealthPublisher(string topic, Diagnosis diagnosis, LinkHistory link, OutputBuilder output, ILogger logger)
{
    private const int Burst = 30;
    private static readonly TimeSpan CalmAfter = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan RepeatEvery = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan LeastClockStep = TimeSpan.FromMinutes(1);

    private readonly TokenBucket _forFaults = new(Burst, TimeSpan.FromSeconds(10));
    private readonly TokenBucket _forSettledFigures = new(Burst, TimeSpan.FromSeconds(30));
    private readonly TokenBucket _forMovingFigures = new(Burst, TimeSpan.FromMinutes(1));
    private readonly HealthFitter _fitter = new();
    private Health? _latest;
    private TimeSpan _latestSince;
    private Health? _published;
    private Moment _publishedAt;

    public IReadOnlyList<Fault> Faults { get; private set; } = [];

    /// <summary>On a new connection, health is sent afresh.</summary>
    public void StartAgain()
    {
        _published = null;
        _fitter.Forget();
    }

    /// <summary>Sends less in place of a message that was too large for the broker. False if there is no less to send.</summary>
    public bool TryShorten(Message refused, TimeSpan now)
    {
        if (!_fitter.TryShorten(refused, now))
            return false;

        _published = null;
        return true;
    }

    public void Update(Moment now)
    {
        Fault[] faults = diagnosis.Faults(now);
        foreach (Fault begun in faults.Except(Faults))
            logger.FaultBegan(begun);
        foreach (Fault cleared in Faults.Except(faults))
            logger.FaultCleared(cleared);
        Faults = faults;
        if (!link.IsConnected)
            return;

        Health health = diagnosis.HealthWith(faults, now);
        if (_latest is null || !AreSame(health, _latest))
        {
            _latest = health;
            _latestSince = now.Monotonic;
        }

        if (IsDue(health, now))
            Publish(health, now);
    }

    private static bool AreSame(Health one, Health other)
    {
        Health withOthersLists = one with { Faults = other.Faults, Sensors = other.Sensors };
        return withOthersLists == other && one.Faults.SequenceEqual(other.Faults) && Timeless(one).SequenceEqual(Timeless(other));
    }

    /// <summary>A sensor may speak every second, so being heard again is no reason to publish.</summary>
    private static IEnumerable<SensorHealth> Timeless(Health health) =>
        health.Sensors?.Select(sensor => sensor with { LastHeard = null }) ?? [];

    private static bool IsAwaitedByOperator(Health health, Health published) =>
        health.DistrictHash != published.DistrictHash || health.Next != published.Next || health.Upgrade != published.Upgrade;

    private bool IsDue(Health health, Moment now)
    {
        if (_published is null || now.Monotonic - _publishedAt.Monotonic >= RepeatEvery)
            return true;
        if (HasClockStepped(now))
            return _forFaults.TryTake(now.Monotonic);
        if (AreSame(health, _published))
            return false;
        if (!health.Faults.SequenceEqual(_published.Faults) || IsAwaitedByOperator(health, _published))
            return _forFaults.TryTake(now.Monotonic);
        if (now.Monotonic - _latestSince >= CalmAfter)
            return _forSettledFigures.TryTake(now.Monotonic);
        return _forMovingFigures.TryTake(now.Monotonic);
    }

    /// <summary>Onlookers tell a dead cabinet by its health's time, so one from a wrong clock must not stay retained.</summary>
    private bool HasClockStepped(Moment now)
    {
        TimeSpan step = (now.Wall - _publishedAt.Wall) - (now.Monotonic - _publishedAt.Monotonic);
        return now.IsTrusted && step.Duration() >= LeastClockStep;
    }

    private void Publish(Health health, Moment now)
    {
        _published = health;
        _publishedAt = now;
        var payload = new HealthPayload(health) { Time = now.IsTrusted ? now.Milliseconds : null };
        output.Send(new Message(topic, _fitter.Write(payload, now.Monotonic), retained: true));
    }
}
