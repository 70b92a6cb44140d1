using System.Text;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;
using Kerbside.Protocol.Serialization;
using Kerbside.Workbench.Fleet.Connections;

namespace Kerbside.Workbench.Fleet.Publishing.Histories;

/// <summary>Keeps a district's history on its broker, where every operator finds it.</summary>
internal sealed class HistoryStore(RetainedMessages retained, Topics topics)
{
    private static readonly JsonFormat Json = new(HistoryJson.Default);

    /// <exception cref="InputException">A later release wrote it, or it is damaged.</exception>
    public async Task<PublishHistory> ReadAsync()
    {
        if (await retained.ReadAsync(topics.History) is not { } payload)
            return PublishHistory.Empty;

        PublishHistory? history = Json.Read<PublishHistory>(payload);
        if (history?.Version == PublishHistory.CurrentVersion)
            return history;
        throw new InputException($"{topics.History}: this is not a history of version {PublishHistory.CurrentVersion}");
    }

    /// <summary>False if the broker has not taken it.</summary>
    /// <param name="before">What it has.</param>
    /// <param name="after">What it should have.</param>
    /// <param name="replaced">The file that the new entry replaces, if that is at hand.</param>
    public async Task<bool> TryWriteAsync(PublishHistory before, PublishHistory after, DistrictFile? replaced)
    {
        byte[] payload = Encoding.UTF8.GetBytes(Json.Write(after));
        List<(string, byte[])> messages = [];
        if (replaced is not null && after.Files.Except(before.Files).Contains(replaced.Hash))
            messages.Add((topics.PastFiles + replaced.Hash, replaced.Utf8));
        messages.Add((topics.History, payload));
        messages.AddRange(before.Files.Except(after.Files).Select(hash => (topics.PastFiles + hash, Array.Empty<byte>())));

        if (!await retained.TryWriteAsync(messages))
            return false;

        // MQTT 3.1.1 acknowledges a message that it refuses.
        byte[]? kept = await retained.ReadAsync(topics.History);
        return payload.AsSpan().SequenceEqual(kept);
    }
}
