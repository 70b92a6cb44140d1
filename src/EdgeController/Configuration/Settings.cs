using Kerbside.Controller.Brokers;
using Kerbside.Domain.Districts;
using Kerbside.Hardware.Wiring;
using Kerbside.Links;
using Microsoft.Extensions.Logging;

namespace Kerbside.Controller.Configuration;

internal enum ClockSource
{
    /// <summary>Trusted once systemd-timesyncd has set it.</summary>
    Timesyncd,

    /// <summary>Trusted unless it is behind the last time saved: for a battery-backed clock, or another time service.</summary>
    System,
}

/// <summary>All that a cabinet runs with: the config file, the environment and the flags, merged and checked.</summary>
internal sealed record Settings(DistrictFile District, string Cabinet, BoardWiring Wiring, BrokerSettings Broker)
{
    public string? DistrictPath { get; init; }

    public string? StateFolder { get; init; }

    public bool Simulate { get; init; }

    public string? GpioChip { get; init; }

    public ClockSource Clock { get; init; } = ClockSource.System;

    /// <summary>A real clock that reads earlier than any release is wrong. A demo of a recorded day may.</summary>
    public DateTimeOffset EarliestTime { get; init; } = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public LogLevel LogLevel { get; init; } = LogLevel.Information;

    public HostSettings? Host { get; init; }
}

/// <summary>Settings from flags or the environment, which win over the config file's.</summary>
internal sealed record Overrides(
    string? Config = null,
    string? District = null,
    string? Cabinet = null,
    string? Broker = null,
    string? State = null,
    bool Simulate = false,
    string? LogLevel = null,
    bool AllowPlain = false
)
{
    /// <summary>Fills in what no flag has set.</summary>
    public Overrides Then(Func<string, string?> environment)
    {
        return new(
            Config ?? Get("CONFIG"),
            District ?? Get("DISTRICT"),
            Cabinet ?? Get("CABINET"),
            Broker ?? Get("BROKER"),
            State ?? Get("STATE"),
            Simulate || Get("SIMULATE") is "1" or "true",
            LogLevel ?? Get("LOG_LEVEL"),
            AllowPlain || Get("ALLOW_PLAIN") is "1" or "true"
        );

        string? Get(string name) => environment($"KERBSIDE_{name}") is { Length: > 0 } value ? value : null;
    }
}
