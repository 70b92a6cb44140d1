using System.Text;
using System.Text.Json;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Replay;
using Kerbside.Workbench.Replay.Reports;

namespace Kerbside.Tests.Workbench.Replay;

/// <summary>A temporary folder in which to run <c>kerbside replay</c>.</summary>
internal sealed class ReplayFolder : IDisposable
{
    private readonly Scratch _scratch = new();

    public string TownPath => _scratch["town.json"];

    public string ReportPath => _scratch["report.html"];

    /// <summary>A stays file in which each car leaves bay 4 a minute before the next one comes.</summary>
    public static string OneCarAfterAnother(int cars)
    {
        var stays = new StringBuilder("bay,arrival,departure\n");
        for (int car = 0; car < cars; car++)
        {
            DateTime arrival = new DateTime(2027, 3, 1, 8, 0, 0).AddMinutes(20 * car);
            string row = $"4,{arrival:s},{arrival.AddMinutes(19):s}\n";
            stays.Append(row);
        }

        return stays.ToString();
    }

    public static ReplayOutput OutputOf(Tool run) => run.Json.Deserialize(ReplayJson.Default.ReplayOutput)!;

    public Task<Tool> RunAsync(District district, string[] flags) =>
        Tool.RunAsync(["replay", _scratch.Write("town.json", district), .. flags]);

    public Task<Tool> RunAsync(District district, string stays, string policies, params string[] flags) =>
        RunAsync(district, ["--stays", _scratch.Write("stays.csv", stays), "--policy", policies, .. flags]);

    public async Task<PolicyFigures[]> FiguresAsync(District district, string[] flags) =>
        OutputOf(await RunAsync(district, [.. flags, "--json"])).Results;

    public async Task<PolicyFigures[]> FiguresAsync(District district, string stays, string policies, params string[] flags) =>
        OutputOf(await RunAsync(district, stays, policies, [.. flags, "--json"])).Results;

    public void Dispose() => _scratch.Dispose();
}
