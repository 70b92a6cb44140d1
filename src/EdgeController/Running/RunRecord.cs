using System.Text.Json.Nodes;
using Kerbside.Controller.Commands;
using Kerbside.Controller.Protocol;
using Kerbside.Controller.Storage;
using Kerbside.Hardware.Sensors;
using Kerbside.Protocol;

namespace Kerbside.Controller.Running;

/// <summary>What one run leaves for the next along with every write: the time, how it ended, and what its sensors learned.</summary>
internal sealed class RunRecord(Records saved)
{
    /// <summary>What the next run finds if this one has no chance to say more.</summary>
    public const string Running = "power cut, kill or watchdog";

    private JsonObject _baselines = saved.Fact(Facts.Baselines) ?? [];

    public string LastExit { get; } = saved.Fact(Facts.Run).Field("exit").Text() ?? "first start, or no saved state";

    public long LastSaved { get; } = saved.Fact(Facts.Run).Field("time").Whole() ?? 0;

    public void AddTo(Records records, Baselines baselines, string exit, Moment now)
    {
        records.Facts[Facts.Run] = new JsonObject { ["exit"] = exit, ["time"] = now.IsTrusted ? now.Milliseconds : LastSaved };
        if (BaselineJson.Write(baselines) is var learned && Json.Write(learned) != Json.Write(_baselines))
            records.Facts[Facts.Baselines] = _baselines = learned;
    }
}
