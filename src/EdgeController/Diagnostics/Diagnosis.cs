using System.Text.Json.Nodes;
using Kerbside.Controller.Cabinets;
using Kerbside.Controller.Configuration;
using Kerbside.Controller.Protocol;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Boards;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Platform.Files;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;

namespace Kerbside.Controller.Diagnostics;

/// <summary>Gathers everything that is wrong with a cabinet, each with its part, address and remedy.</summary>
internal sealed class Diagnosis(Settings settings, Cabinet cabinet, Recorder recorder)
{
    private const long LowDiskBytes = 20 * TextFile.Megabyte;
    private static readonly TimeSpan CertificateWarning = TimeSpan.FromDays(90);
    private static readonly TimeSpan LossWarning = TimeSpan.FromDays(1);
    private static readonly TimeSpan ReadFilesEvery = TimeSpan.FromHours(1);

    private Fault[] _fileFaults = [];
    private TimeSpan _readFilesAt;
    private long _refused;
    private (long Count, TimeSpan WarnsUntil) _loss = (recorder.Dropped, TimeSpan.Zero);

    public LinkHistory Link { get; } = new();

    /// <summary>Why the last district file that was offered was not taken up, until one is.</summary>
    public string? DistrictRefusal { get; set; }

    /// <summary>Messages that were malformed or past a limit.</summary>
    public long Refused => Interlocked.Read(ref _refused) + cabinet.Refused;

    public static JsonObject Describe(Fault fault)
    {
        var json = new JsonObject
        {
            ["part"] = fault.Part,
            ["address"] = fault.Address,
            ["problem"] = fault.Problem,
            ["try"] = fault.Remedy,
        };
        if (fault.Bay is { } bay)
            json["bay"] = bay;
        return json;
    }

    public void CountRefusal() => Interlocked.Increment(ref _refused);

    public void ReadFilesAgain() => _readFilesAt = TimeSpan.Zero;

    public Fault[] Faults(BoardSurvey survey, Moment now)
    {
        if (now.Monotonic >= _readFilesAt)
            (_fileFaults, _readFilesAt) = ([.. FileFaults(now)], now.Monotonic + ReadFilesEvery);
        return [.. survey.Faults, .. DiskFaults(now), .. _fileFaults, .. Link.Faults(now.Monotonic), .. FleetFaults(survey, now)];
    }

    public JsonObject Health(Fault[] faults, Moment now)
    {
        int live = cabinet.Grove.Peers.Count(peer => peer.PresenceAt(now.Monotonic) == Presence.Live);
        return new JsonObject
        {
            ["ok"] = faults.Length == 0,
            ["faults"] = Json.List(faults, Describe),
            ["digest"] = $"{cabinet.Grove.Digest:x16}",
            ["districtHash"] = cabinet.Grove.File.Hash,
            ["version"] = Machine.Version,
            ["peersLive"] = live,
            ["peersMissing"] = cabinet.Grove.Peers.Count - live,
            ["outbox"] = recorder.Waiting,
            ["eventsLost"] = recorder.Dropped,
            ["refused"] = Refused,
        };
    }

    private IEnumerable<Fault> DiskFaults(Moment now)
    {
        string folder = settings.StateFolder ?? "memory";
        if (recorder.Trouble is { } trouble)
        {
            yield return new Fault(
                "disk",
                folder,
                $"records are kept only in memory: {trouble}",
                "free some space, fix the folder's owner, or replace the card"
            );
        }

        if (recorder.DamagedCopy is { } copy)
        {
            yield return new Fault(
                "disk",
                folder,
                $"the state was damaged, and is kept as {copy}",
                "replace the card if it recurs; a restart clears this"
            );
        }

        _loss = recorder.Dropped == _loss.Count ? _loss : (recorder.Dropped, now.Monotonic + LossWarning);
        if (now.Monotonic < _loss.WarnsUntil)
        {
            yield return new Fault(
                "outbox",
                folder,
                "events were lost from it within the last day",
                "see eventsLost; mend the link or the disk sooner"
            );
        }
    }

    private IEnumerable<Fault> FleetFaults(BoardSurvey survey, Moment now)
    {
        DistrictState grove = cabinet.Grove;
        if (!now.IsTrusted)
        {
            yield return new Fault(
                "clock",
                EnumNames.Of(settings.Clock),
                "it cannot be trusted yet",
                "check that a time server can be reached"
            );
        }

        if (cabinet.Clashes(now))
        {
            yield return new Fault(
                "identity",
                cabinet.Id,
                "another cabinet is using this id (clash)",
                "give one of them its own id and certificate"
            );
        }

        if (DistrictRefusal is { } refusal)
        {
            yield return new Fault(
                "district file",
                grove.File.Hash,
                $"a new one was refused: {refusal}",
                "correct the file, and publish or reload it"
            );
        }

        if (
            grove.Peers.Any(peer =>
                peer.PresenceAt(now.Monotonic) == Presence.Live && peer.LatestState!.DistrictHash != grove.File.Hash
            )
        )
        {
            yield return new Fault(
                "district file",
                grove.File.Hash,
                "mismatch: some peers hold another file",
                "ask peers which; publish the right one"
            );
        }

        foreach (
            OwnBay bay in cabinet.Bays.All.Where(bay =>
                bay.Sensed == default && !survey.Sensors.Any(sensor => sensor.Sensor.Bay == bay.Id)
            )
        )
        {
            yield return new Fault(
                "config",
                "[[bay]]",
                "the district file gives this cabinet a bay with no sensor",
                "wire it and add it to the config",
                bay.Id
            );
        }
    }

    private IEnumerable<Fault> FileFaults(Moment now)
    {
        if (Machine.FreeBytes(settings.StateFolder) < LowDiskBytes)
            yield return new Fault("disk", settings.StateFolder!, "it is nearly full", "free some space");
        foreach (
            string path in new[] { settings.Broker.CertFile, settings.Broker.CaFile, settings.Host?.Identity?.CertFile }.OfType<string>()
        )
        {
            if (CertificateProblem(path, now) is { } problem)
                yield return new Fault("certificate", path, problem, "renew it with kerbside provision --renew");
        }
    }

    private static string? CertificateProblem(string path, Moment now)
    {
        try
        {
            DateTime expires = Certificates.Read(path).Min(certificate => certificate.NotAfter.ToUniversalTime());
            return expires - now.Wall.UtcDateTime <= CertificateWarning ? $"it expires on {expires:yyyy-MM-dd}" : null;
        }
        catch (InputException error)
        {
            return error.Message;
        }
    }
}
