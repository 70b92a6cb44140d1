using System.Text;
using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Diagnostics;
using Kerbside.CabinetMachine.Districts;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Requests;
using Kerbside.CabinetMachine.Setup;
using Kerbside.CabinetMachine.Storage;
using Kerbside.CabinetMachine.Streets;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Peers;
using Kerbside.Protocol.Reports;

namespace Kerbside.CabinetMachine.Commands;

/// <summary>The commands that tell how the cabinet and its peers are doing.</summary>
internal sealed class ReportCommands(
    CabinetSetup setup,
    StreetState street,
    DistrictKeeper districts,
    Diagnosis diagnosis,
    LinkHistory link,
    RunRecord run,
    Moment started
)
{
    // Escaped, a page stays well within the 64 KB that every broker must carry.
    private const int PageBytes = 24 * 1024;

    public Command[] All =>
        [
            new(CommandNames.Status, Effect.None, Status),
            new(CommandNames.Peers, Effect.None, Peers),
            new(CommandNames.Config, Effect.None, Config),
            new(CommandNames.DistrictFile, Effect.None, ReadDistrictFile),
        ];

    private static bool ContinuesCharacter(byte utf8) => utf8 >> 6 == 0b10;

    private Outcome ReadDistrictFile(Request request, Moment now)
    {
        byte[] utf8 = street.File.Utf8;
        int from = request.Arguments<DistrictFileArguments>().From?.Within("from", 0, utf8.Length) ?? 0;
        int end = Math.Min(from + PageBytes, utf8.Length);
        while (end < utf8.Length && ContinuesCharacter(utf8[end]))
            end++;

        string text = Encoding.UTF8.GetString(utf8, from, end - from);
        return Outcome.Of(new DistrictFilePage(street.File.Hash, Next: end < utf8.Length ? end : null, text));
    }

    private Outcome Status(Request request, Moment now) =>
        Outcome.After<CallResult.StatusRead>(new HostCall.ReadStatus(), read => Outcome.Of(StatusWith(read, now)));

    private StatusReport StatusWith(CallResult.StatusRead read, Moment now) =>
        new(diagnosis.HealthWith(diagnosis.Faults(now), now))
        {
            DistrictSource = districts.InForce.IsPublished ? DistrictSources.Published : DistrictSources.Disk,
            DiskFilePassedOver = districts.OnDisk.Hash == street.File.Hash ? null : districts.OnDisk.Hash,
            UptimeSeconds = (long)(now.Monotonic - started.Monotonic).TotalSeconds,
            LastRestart = run.LastExit,
            Time = now.Wall.ToString("u"),
            ClockTrusted = now.IsTrusted,
            LocalTime = $"{street.File.Zone.ToLocal(now.Wall):yyyy-MM-dd HH:mm:sszzz} {street.File.Zone.Id}",
            ZoneRules = street.File.Zone.Edition,
            MemoryBytes = read.Computer.MemoryBytes,
            DiskFreeBytes = read.Computer.DiskFreeBytes,
            Celsius = read.Computer.Celsius,
            Broker = link.Broker,
            Connections = link.Connections,
            LastLinkError = link.LastError,
            Display = read.Display,
        };

    private Outcome Peers(Request request, Moment now) =>
        Outcome.Of(new PeersReport([.. street.State.Peers.Select(peer => Describe(peer, now.Monotonic))]));

    private PeerReport Describe(Peer peer, TimeSpan now)
    {
        long? secondsAgo = peer.LatestState is null ? null : (long)(now - peer.HeardAt).TotalSeconds;
        return new PeerReport(peer.Segment.Cabinet, StandingOf(peer, now), secondsAgo, peer.LatestState?.DistrictHash);
    }

    private string StandingOf(Peer peer, TimeSpan now)
    {
        Presence presence = peer.PresenceAt(now);
        if (street.HoldsAnotherFile(peer, now))
            return "other-district-file";
        if (presence == Presence.Live && peer.Disagrees)
            return "disagreeing";
        return EnumNames.Of(presence);
    }

    private Outcome Config(Request request, Moment now)
    {
        ConfigReport config = setup.Config with
        {
            Cabinet = setup.Id,
            DistrictHash = street.File.Hash,
            TakePublished = setup.TakesPublishedFiles,
            Policy = EnumNames.Of(street.File.District.Pricing.Policy),
            Clock = EnumNames.Of(setup.Clock),
        };
        return Outcome.Of(config);
    }
}
