using System.Text;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;
using Kerbside.Protocol.Payloads;
using Kerbside.Protocol.Reports;

namespace Kerbside.CabinetMachine.Diagnostics;

/// <summary>Words <c>health</c> for a broker that has refused a longer one, by leaving sensors and then faults out.</summary>
internal sealed class HealthFitter
{
    // A broker need not say what its limit is, so each try is a good deal shorter than the last.
    private const double ShareOfRefusedBytes = 0.8;

    // A limit can be raised with no new connection.
    private static readonly TimeSpan TryWholeAfter = TimeSpan.FromMinutes(10);

    private int? _refusedBytes;
    private TimeSpan _refusedAt;

    /// <summary>The next one is tried whole.</summary>
    public void Forget() => _refusedBytes = null;

    /// <summary>False if the refused message had nothing left to leave out.</summary>
    public bool TryShorten(Message refused, TimeSpan now)
    {
        _refusedAt = now;
        _refusedBytes = Math.Min(_refusedBytes ?? int.MaxValue, refused.Payload.Length);
        HealthPayload health = Payload.Json.Read<HealthPayload>(refused.Payload)!;
        return health.Faults.Count > 0 || health.Sensors is not null;
    }

    public string Write(HealthPayload health, TimeSpan now)
    {
        if (now - _refusedAt >= TryWholeAfter)
            Forget();

        if (_refusedBytes is not { } refusedBytes)
            return Payload.Json.Write(health);

        health = health with { Sensors = null };
        string text = Payload.Json.Write(health);
        for (int kept = health.Faults.Count - 1; kept >= 0 && BytesOf(text) > refusedBytes * ShareOfRefusedBytes; kept--)
            text = Payload.Json.Write(health with { Faults = [.. health.Faults.Take(kept), NoteOf(health.Faults.Count - kept)] });

        return BytesOf(text) < refusedBytes ? text : Payload.Json.Write(health with { Faults = [] });
    }

    private static FaultPayload NoteOf(int leftOut) =>
        new("broker", Topics.Health, $"too large: {Wording.Count(leftOut, "fault")} left out", "raise its size limit");

    private static int BytesOf(string text) => Encoding.UTF8.GetByteCount(text);
}
