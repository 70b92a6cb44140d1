using Kerbside.CabinetMachine.Clocks;
using Kerbside.Domain.Boards;
using Kerbside.Domain.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;

namespace Kerbside.CabinetMachine.Setup;

/// <summary>All that a cabinet is told before it starts. None of it changes during a run.</summary>
/// <param name="District">The district file on the cabinet's own disk. A published one may replace it.</param>
/// <param name="Id">Which of the district's cabinets this is.</param>
/// <param name="Board">What is connected.</param>
/// <param name="Boot">Random, and different at every start.</param>
/// <param name="FindTimeZone">Gives the rules of a published file's time zone, or null if they are unknown.</param>
public sealed record CabinetSetup(
    DistrictFile District,
    string Id,
    BoardDescription Board,
    Guid Boot,
    Func<string, TimeZoneRules?> FindTimeZone
)
{
    /// <summary>A real clock that reads earlier than this is wrong.</summary>
    public static readonly DateTimeOffset BeforeAnyRelease = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>What keeps the wall clock right.</summary>
    public ClockSource Clock { get; init; } = ClockSource.System;

    /// <summary>False to keep to the file on the cabinet's disk, whatever is published or has been.</summary>
    public bool TakesPublishedFiles { get; init; } = true;

    /// <summary>Those of the <see cref="Feeds"/> that do not come through the cabinet's broker.</summary>
    public IReadOnlyList<string> FeedsWithOwnLink { get; init; } = [];

    /// <summary>No earlier time is trusted. The demo of a recorded day moves it back.</summary>
    public DateTimeOffset EarliestTime { get; init; } = BeforeAnyRelease;

    /// <summary>The settings as <c>config</c> reports them. Faults of the disk name its state folder.</summary>
    public ConfigReport Config { get; init; } = new();

    /// <summary>What the broker should publish if the cabinet's link dies.</summary>
    public Message Will => new(Topic(Topics.Status), Topics.Lost);

    internal Topics DistrictTopics { get; } = new(District.District.Id);

    /// <summary>What the cabinet's link must listen to.</summary>
    public IReadOnlyList<Subscription> Subscriptions() =>
        [
            // State and status come at QoS 0: Mosquitto cuts a burst of retained QoS 1 messages short at about a thousand.
            new(DistrictTopics.OfAll(Topics.Status)),
            new(DistrictTopics.OfAll(Topics.State)),
            new(DistrictTopics.Offer),
            new(Topic(Topics.Request + "+"), AtLeastOnce: true),
            new(Topic(Topics.Request + "+/+"), AtLeastOnce: true) { IsOptional = true },
            new(DistrictTopics.Next) { IsOptional = true },
            .. Feeds.All.Except(FeedsWithOwnLink).SelectMany(SubscriptionsOf).Distinct(),
        ];

    /// <summary>What must be listened to for one of the <see cref="Feeds"/>.</summary>
    public IEnumerable<Subscription> SubscriptionsOf(string feed) =>
        Board.TopicFiltersOf(feed).Select(filter => new Subscription(filter));

    internal string Topic(string leaf) => DistrictTopics.Of(Id, leaf);
}
