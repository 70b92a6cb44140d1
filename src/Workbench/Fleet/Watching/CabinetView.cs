using System.Collections.Immutable;
using System.Text.Json;
using System.Text.RegularExpressions;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Protocol;
using Kerbside.Protocol.Excerpts;
using Kerbside.Protocol.Payloads;
using Kerbside.Protocol.Peers;
using Kerbside.Protocol.Reports;

namespace Kerbside.Workbench.Fleet.Watching;

/// <summary>A cabinet as its retained messages show it.</summary>
internal sealed partial record CabinetView(string Id)
{
    private const int LongestNumber = 20;
    private const string RetiredButRunning = "it is not in the district, but is still running and charging; switch it off";
    private const string RetiredAndGone = "it is not in the district; kerbside retire clears it";

    /// <summary>So that c2 comes before c10.</summary>
    public static IComparer<string> IdOrder { get; } =
        Comparer<string>.Create((one, other) => string.CompareOrdinal(WithLongNumbers(one), WithLongNumbers(other)));

    public string? Status { get; init; }

    /// <summary>As its state message has them. Empty if the broker has none.</summary>
    public IReadOnlyList<BayState> Bays { get; private init; } = [];

    /// <summary>The share of its bays that it cannot sense.</summary>
    public double UnknownShare => Bays.Count == 0 ? 0 : (double)Bays.Count(bay => bay == BayState.Unknown) / Bays.Count;

    public PricesPayload? Prices { get; init; }

    public Received<HealthExcerpt>? Health { get; private init; }

    /// <summary>Whether any message came as it was sent, and not from those that the broker retains.</summary>
    public bool IsHeardLive { get; init; }

    /// <summary>What is wrong that only an onlooker can see.</summary>
    public string? Remark { get; init; }

    /// <summary>The leaves of its topics on which the broker has something.</summary>
    public ImmutableHashSet<string> Leaves { get; private init; } = [];

    /// <summary>Whether the district file in force lacks it.</summary>
    public bool IsRetired { get; init; }

    public bool IsInService => IsOnline && !IsRetired;

    /// <summary>The only remark on a retired cabinet is that it has fallen silent.</summary>
    public bool IsRetiredButRunning => IsRetired && IsOnline && Remark is null;

    /// <summary>How many other cabinets its district file has.</summary>
    public long? PeerCount => Health?.Excerpt.PeersLive + Health?.Excerpt.PeersMissing;

    public bool IsOnline => Status == Topics.Online;

    public string? DistrictHash => Health?.Excerpt.DistrictHash;

    /// <summary>That of the file in force: zero for the one on its disk, and null if it does not say.</summary>
    public long? Revision => Health?.Excerpt.Revision;

    public long HighestRevision => Health?.Excerpt.HighestRevision ?? Revision ?? 0;

    /// <summary>Whether it runs release 0.1.0, which takes no scheduled file and no upgrade.</summary>
    public bool RunsFirstRelease => Health is not null && Revision is null;

    /// <summary>Whether the broker has anything of it.</summary>
    public bool IsSeen => Leaves.Count > 0;

    public string? Version => Health?.Excerpt.Version;

    /// <summary>The file that it holds for a time that is still to come.</summary>
    public DistrictOffer? Next => Health?.Excerpt.Next;

    public UpgradeReport? Upgrade => Health?.Excerpt.Upgrade;

    /// <summary>Those that it reports itself.</summary>
    public IReadOnlyList<Fault> Faults { get; private init; } = [];

    public string? Digest => Health?.Excerpt.Digest;

    public Severity Severity
    {
        get
        {
            if (IsRetired)
                return Severity.Retired;
            if (!IsOnline)
                return Severity.Critical;

            return Troubles.Count > 0 ? Severity.Warning : Severity.Ok;
        }
    }

    public IReadOnlyList<string> Troubles
    {
        get
        {
            if (IsRetired)
                return [IsRetiredButRunning ? RetiredButRunning : RetiredAndGone];
            if (!IsOnline)
                return [WhyAway(Status)];

            return [.. Faults.Select(fault => $"{fault}").Append(Remark).OfType<string>()];
        }
    }

    public static string WhyAway(string? status) =>
        status switch
        {
            Topics.Stopped => "it was stopped cleanly",
            Topics.Lost => "it was lost: its power or its link has failed",
            _ => "the broker has not heard from it",
        };

    /// <summary>An empty message clears what the broker retains.</summary>
    public CabinetView After(string leaf, Message message)
    {
        bool isCleared = message.Payload.Length == 0;
        CabinetView heard = this with
        {
            Leaves = isCleared ? Leaves.Remove(leaf) : Leaves.Add(leaf),
            IsHeardLive = IsHeardLive || !(message.Retained || isCleared),
        };
        return leaf switch
        {
            Topics.Status => heard with { Status = isCleared ? null : message.Text },
            Topics.State => heard with { Bays = BayCodes.StatesOf(StateMessage.Parse(message.Payload)?.Bays) },
            Topics.Health => heard.WithHealth(Payload.Receive<HealthExcerpt>(message.Payload)),
            Topics.Prices => heard with { Prices = Payload.Json.Read<PricesPayload>(message.Payload) },
            _ => heard,
        };
    }

    public CabinetView WithHealth(Received<HealthExcerpt>? health)
    {
        IReadOnlyList<JsonElement> faults = health?.Excerpt.Faults ?? [];
        return this with { Health = health, Faults = [.. faults.Select(ReadFault)] };
    }

    /// <summary>What it posts for a bay, or null if it does not offer that bay.</summary>
    public int? PriceOf(string bay)
    {
        if (!IsOnline || Prices is null)
            return null;
        if (!Prices.Prices.TryGetValue(bay, out long price))
            return null;

        return price is >= 0 and <= int.MaxValue ? (int)price : null;
    }

    private static Fault ReadFault(JsonElement json) => (Payload.Json.Read<FaultExcerpt>(json) ?? new FaultExcerpt()).ToFault();

    private static string WithLongNumbers(string id) => Digits().Replace(id, digits => digits.Value.PadLeft(LongestNumber, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
