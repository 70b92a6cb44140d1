using System.Text;
using System.Text.Json;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Excerpts;
using Kerbside.Protocol.Payloads;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Requests;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Publishing;

/// <summary>Finds a district file by its hash: among those that the tool was given, on the broker, or at the cabinets.</summary>
internal sealed class FileFinder(FleetAccess access, DistrictWatch watch, RetainedMessages retained)
{
    // The hash is short enough to forge, and an undo would publish the file. So one stolen cabinet must not be believed alone.
    private const int Witnesses = 2;
    private const int MostCabinetsAsked = 4;

    // Nor may it keep the tool asking for ever, a few characters at a time.
    private const int ShortestFullPage = 4096;

    private static readonly TimeSpan PageTimeout = TimeSpan.FromSeconds(15);

    private readonly List<DistrictFile> _known = access.File is { } given ? [given] : [];

    public void Add(DistrictFile file) => _known.Add(file);

    /// <summary>Null if it cannot be had.</summary>
    public async Task<DistrictFile?> FindAsync(string? hash)
    {
        if (hash is null || !hash.All(char.IsAsciiHexDigit))
            return null;
        if (_known.Find(file => file.Hash == hash) is { } known)
            return known;

        DistrictFile? found = await FindOnBrokerAsync(hash) ?? Parse(await FindAtCabinetsAsync(hash), hash);
        if (found is not null)
            Add(found);
        return found;
    }

    private static DistrictFile? Parse(string? text, string hash)
    {
        try
        {
            return text is not null && DistrictFile.HashOf(text) == hash ? DistrictLoader.Parse(text, hash) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Null if the cabinet does not give it whole.</summary>
    private static async Task<string?> DownloadAsync(RequestLine line, string cabinet)
    {
        var text = new StringBuilder();
        long from = 0;
        while (text.Length <= Limits.DistrictBytes && await AskForPageAsync(line, cabinet, from) is { } page)
        {
            text.Append(page.Text);
            if (page.Next is not { } next)
                return text.ToString();
            if (page.Text.Length < ShortestFullPage)
                return null;
            from = next;
        }

        return null;
    }

    private static async Task<DistrictFilePage?> AskForPageAsync(RequestLine line, string cabinet, long from)
    {
        try
        {
            Dictionary<string, JsonElement> arguments = new() { ["from"] = Payload.Json.ToElement(from) };
            Received<ResponseExcerpt> response = await line.AskAsync(cabinet, arguments, PageTimeout);
            return response.Excerpt.Data is { } data ? Payload.Json.Read<DistrictFilePage>(data) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private async Task<DistrictFile?> FindOnBrokerAsync(string hash)
    {
        List<string> topics = [];
        if (watch.Offer?.Hash == hash)
            topics.Add(watch.Topics.File);
        if (watch.Next?.Hash == hash)
            topics.Add(watch.Topics.NextFile);
        topics.Add(watch.Topics.PastFiles + hash);

        foreach (string topic in topics)
        {
            if (await retained.ReadAsync(topic) is { } payload && Parse(TextDecoder.Decode(payload), hash) is { } file)
                return file;
        }

        return null;
    }

    private async Task<string?> FindAtCabinetsAsync(string hash)
    {
        IEnumerable<CabinetView> able = watch.Heard().Where(cabinet => cabinet.IsOnline && !cabinet.RunsFirstRelease);
        CabinetView[] holders = [.. able.Where(cabinet => cabinet.DistrictHash == hash)];
        if (holders.Length == 0)
            return null;

        await using RequestLine line = await RequestLine.OpenAsync(access, CommandNames.DistrictFile, onlyCabinet: null);
        List<string> texts = [];
        foreach (CabinetView[] cabinets in holders.Take(MostCabinetsAsked).Chunk(Witnesses))
        {
            string?[] given = await Task.WhenAll(cabinets.Select(cabinet => DownloadAsync(line, cabinet.Id)));
            texts.AddRange(given.OfType<string>());
            if (texts.Find(text => texts.Count(text.Equals) >= Math.Min(Witnesses, holders.Length)) is { } agreed)
                return agreed;
        }

        return null;
    }
}
