using System.Text.Json.Nodes;
using Kerbside.Controller.Cabinets;
using Kerbside.Controller.Configuration;
using Kerbside.Controller.Diagnostics;
using Kerbside.Controller.Protocol;
using Kerbside.Domain.Inputs;
using Kerbside.Hardware.Boards;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;
using Microsoft.Extensions.Logging;

namespace Kerbside.Controller.Commands;

/// <summary>The commands that tell how the daemon itself is doing.</summary>
internal sealed class ReportCommands(
    Settings settings,
    Cabinet cabinet,
    Board board,
    Diagnosis diagnosis,
    Journal journal,
    string lastExit,
    TimeSpan started
)
{
    public Command[] All =>
        [
            new("status", Status),
            new("peers", Peers),
            new("config", Config),
            new("logs", request => new JsonObject
            {
                ["lines"] = journal.Recent(request.OptionalWhole("count", 1, Journal.KeptLines) ?? 50),
            }),
            new("log-level", StreamLog, Effect.Audited),
        ];

    private JsonObject Status(Request request)
    {
        Moment now = request.Now;
        JsonObject status = diagnosis.Health(diagnosis.Faults(board.Survey(), now), now);
        status["uptimeSeconds"] = (long)(now.Monotonic - started).TotalSeconds;
        status["lastRestart"] = lastExit;
        status["time"] = now.Wall.ToString("u");
        status["clockTrusted"] = now.IsTrusted;
        status["memoryBytes"] = Environment.WorkingSet;
        status["diskFreeBytes"] = Machine.FreeBytes(settings.StateFolder);
        status["celsius"] = Machine.Celsius();
        status["broker"] = $"{diagnosis.Link.Address}";
        status["connections"] = diagnosis.Link.Connections;
        status["lastLinkError"] = diagnosis.Link.LastError;
        status["display"] = Json.List(board.Text());
        return status;
    }

    private JsonObject Peers(Request request) => new()
    {
        ["peers"] = Json.List(cabinet.Grove.Peers, peer => new JsonObject
        {
            ["cabinet"] = peer.Segment.Cabinet,
            ["state"] = Describe(peer, peer.PresenceAt(request.Now.Monotonic)),
            ["heardSecondsAgo"] = peer.LatestState is null
                    ? null
                    : (long)(request.Now.Monotonic - peer.HeardAt).TotalSeconds,
            ["districtHash"] = peer.LatestState?.DistrictHash,
        })
    };

    private string Describe(Peer peer, Presence presence) =>
        presence != Presence.Live ? EnumNames.Of(presence)
        : peer.LatestState!.DistrictHash != cabinet.Grove.File.Hash ? "other-district-file"
        : peer.Disagrees ? "disagreeing"
        : EnumNames.Of(presence);

    /// <summary>Settings hold the paths of secrets, never the secrets.</summary>
    private JsonObject Config(Request request) =>
        new()
        {
            ["district"] = settings.DistrictPath,
            ["districtHash"] = cabinet.Grove.File.Hash,
            ["policy"] = EnumNames.Of(cabinet.Grove.File.District.Pricing.Policy),
            ["cabinet"] = settings.Cabinet,
            ["state"] = settings.StateFolder,
            ["simulate"] = settings.Simulate,
            ["clock"] = EnumNames.Of(settings.Clock),
            ["log_level"] = EnumNames.Of(settings.LogLevel),
            ["broker"] = new JsonObject
            {
                ["url"] = Json.List(settings.Broker.Addresses, address => $"{address}"),
                ["protocol"] = settings.Broker.UsesMqtt311 ? "3.1.1" : "5",
                ["username"] = settings.Broker.Username,
                ["password_file"] = settings.Broker.PasswordFile,
                ["ca_file"] = settings.Broker.CaFile,
                ["cert_file"] = settings.Broker.CertFile,
                ["key_file"] = settings.Broker.KeyFile,
            },
            ["host"] = settings.Host?.Listen.ToString(),
            ["board"] = new JsonObject
            {
                ["gpio_chip"] = settings.GpioChip,
                ["suspect_after_hours"] = settings.Wiring.SuspectAfter.TotalHours,
                ["max_changes_per_minute"] = settings.Wiring.MaxChangesPerMinute,
                ["refresh_seconds"] = settings.Wiring.RefreshEvery.TotalSeconds,
            },
            ["bays"] = Json.List(settings.Wiring.Sensors, sensor =>
                $"{sensor.Bay}: {sensor.Part} at {sensor.Address}, {sensor.Tuning}"
            ),
            ["displays"] = Json.List(settings.Wiring.Displays, display =>
                $"{display.Part} at {display.Place}{(display.Bay is null ? "" : $" for bay {display.Bay}")}"
            ),
        };

    private JsonObject StreamLog(Request request)
    {
        string name = request.Text("level");
        LogLevel level = LogLevels.Find(name) ?? throw new InputException(LogLevels.Unknown(name));
        TimeSpan length = request.OptionalSeconds(3600) ?? TimeSpan.FromMinutes(10);
        journal.Stream(level, length);
        return new JsonObject { ["level"] = EnumNames.Of(level), ["seconds"] = length.TotalSeconds };
    }
}
