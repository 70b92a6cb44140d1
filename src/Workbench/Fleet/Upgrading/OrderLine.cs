using System.Collections.Concurrent;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Excerpts;
using Kerbside.Protocol.Payloads;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Upgrading;

/// <summary>Sends some cabinets an order to upgrade, and gathers their answers.</summary>
internal static class OrderLine
{
    // Cabinets hear the topic at QoS 0. One that hears the same id again only repeats its answer.
    private const int Tries = 3;

    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(5);

    /// <summary>By cabinet. One that has not answered is left out.</summary>
    public static async Task<IReadOnlyDictionary<string, ResponseExcerpt>> SendAsync(
        FleetAccess access,
        string version,
        string[] cabinets
    )
    {
        var topics = new Topics(access.DistrictId!);
        string id = $"{Guid.NewGuid():N}";
        var answers = new ConcurrentDictionary<string, ResponseExcerpt>();
        string responses = topics.OfAll(Topics.Response + CommandNames.Upgrade);
        await using FleetLink link = await FleetLink.OpenAsync(access.Broker, FleetLink.Listening(responses), Hear);

        string order = Payload.Json.Write(new UpgradeOrder(id, version, cabinets));
        for (int tries = 0; tries < Tries && !HaveAllAnswered() && link.Trouble is null; tries++)
        {
            await link.PublishAsync(new Message(topics.Offer, order));
            await Polling.UntilAsync(HaveAllAnswered, AnswerTimeout);
        }

        return answers;

        bool HaveAllAnswered() => cabinets.All(answers.ContainsKey);

        void Hear(Message message)
        {
            ResponseExcerpt? answer = Payload.Json.Read<ResponseExcerpt>(message.Payload);
            if (answer?.Id == id && topics.Split(message.Topic) is { } topic)
                answers.TryAdd(topic.Cabinet, answer);
        }
    }
}
