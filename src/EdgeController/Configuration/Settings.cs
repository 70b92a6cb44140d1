using Kerbside.CabinetMachine.Clocks;
using Kerbside.Controller.Brokers;
using Kerbside.Domain.Districts;
using Kerbside.Hardware.Wiring;
using Kerbside.Links;
using Microsoft.Extensions.Logging;

namespace Kerbside.Controller.Configuration;

/// <summary>All that a cabinet runs with: the config file, the environment and the flags, merged and checked.</summary>
internal sealed record Settings(DistrictFile District, string Cabinet, BoardWiring Wiring, BrokerSettings Broker)
{
    public string? DistrictPath { get; init; }

    public bool TakesPublishedFiles { get; init; } = true;

    public string? StateFolder { get; init; }

    /// <summary>Where the installer takes requests. Only the package's units name one.</summary>
    public string? UpgradeFolder { get; init; }

    public bool Simulate { get; init; }

    public string? GpioChip { get; init; }

    public ClockSource Clock { get; init; } = ClockSource.System;

    public LogLevel LogLevel { get; init; } = LogLevel.Information;

    /// <summary>By feed, the brokers of the sensors that do not report on the cabinet's own.</summary>
    public IReadOnlyDictionary<string, BrokerSettings> FeedBrokers { get; init; } = new Dictionary<string, BrokerSettings>();

    public HostSettings? Host { get; init; }
}
