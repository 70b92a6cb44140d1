using System.Text.Json;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol.Excerpts;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Requests;

/// <summary>One command for several cabinets at once.</summary>
internal sealed class FleetRequest(string command, Dictionary<string, JsonElement> arguments)
{
    public const string All = "all";

    /// <summary>The cabinets that a word names, or null if it is one cabinet's id, which may be anything.</summary>
    public static async Task<string[]?> FindSeveralAsync(string word, FleetAccess access, Action<string> remark)
    {
        if (word != All && !word.Contains(','))
            return null;

        await using DistrictWatch watch = await DistrictWatch.OpenAsync(access, published: new PublishedFiles(remark));
        CabinetView[] known = watch.Heard();
        if (known.Any(cabinet => cabinet.Id == word))
            return null;
        if (word != All)
            return [.. word.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Distinct()];

        string[] ids = [.. known.Where(cabinet => !cabinet.IsRetired).Select(cabinet => cabinet.Id).Order(CabinetView.IdOrder)];
        return ids.Length > 0 ? ids : throw new InputException($"the broker has no cabinet under {watch.Topics.Prefix}");
    }

    public async Task<FleetAnswers> SendAsync(string[] cabinets, FleetAccess access, TimeSpan timeout)
    {
        await using RequestLine line = await RequestLine.OpenAsync(access, command, onlyCabinet: null);
        return new FleetAnswers(await Task.WhenAll(cabinets.Select(AskAsync)));

        async Task<CabinetAnswer> AskAsync(string cabinet)
        {
            try
            {
                Received<ResponseExcerpt> response = await line.AskAsync(cabinet, arguments, timeout);
                string? error = response.Excerpt.Ok == true ? null : response.Excerpt.Error ?? "it gave no reason";
                return new CabinetAnswer(cabinet, response.Whole, error) { Excerpt = response.Excerpt };
            }
            catch (InputException error)
            {
                return new CabinetAnswer(cabinet, Response: null, error.Message);
            }
        }
    }
}
