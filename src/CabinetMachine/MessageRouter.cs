using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Reports;
using Kerbside.CabinetMachine.Requests;
using Kerbside.CabinetMachine.Setup;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Payloads;

namespace Kerbside.CabinetMachine;

/// <summary>Gives each message from the cabinet's broker to the part that its topic is for, and counts any other.</summary>
internal sealed class MessageRouter(CabinetSetup setup, MachineParts parts, Backlog backlog)
{
    private readonly TokenBucket _requestRate = new(Limits.RequestBurst, TimeSpan.FromSeconds(1.0 / Limits.RequestsPerSecond));

    public void Route(Message message, Moment now)
    {
        Topics topics = setup.DistrictTopics;
        if (message.Topic == topics.Offer && ReadOrder(message) is { } order)
        {
            TakeOrder(order, message);
        }
        else if (TakeIfOfDistrict(message, now))
        {
            parts.NextFiles.Review(now);
            backlog.NoteNews();
        }
        else if (topics.Split(message.Topic) is { } topic)
        {
            TakeCabinetMessage(topic, message, now);
        }
        else
        {
            TakeSensorMessage(message);
        }
    }

    private static UpgradeOrder? ReadOrder(Message message) =>
        message.Payload.Length <= Limits.RequestBytes ? Payload.Json.Read<UpgradeOrder>(message.Payload) : null;

    private void TakeOrder(UpgradeOrder order, Message message)
    {
        if (!order.Cabinets.Contains(setup.Id))
            return;

        var request = Request.Read(CommandNames.Upgrade, message, setup.Topic(Topics.Response));
        parts.Requests.Add(request with { Sender = Senders.Operator, IsOperatorsOrder = true });
    }

    /// <summary>False unless it is a district file, or the offer of one.</summary>
    private bool TakeIfOfDistrict(Message message, Moment now)
    {
        Topics topics = setup.DistrictTopics;
        if (message.Topic == topics.Offer)
            parts.Districts.HearOffer(message, now);
        else if (message.Topic == topics.File)
            parts.Districts.HearFile(message, now);
        else if (message.Topic == topics.Next)
            parts.NextFiles.HearOffer(message, now);
        else if (message.Topic == topics.NextFile)
            parts.NextFiles.HearFile(message, now);
        else
            return false;
        return true;
    }

    private void TakeSensorMessage(Message message)
    {
        Feed[] feeds = parts.Reports.FeedsCarrying(message.Topic);
        foreach (Feed feed in feeds)
            parts.Output.Call(new HostCall.DecodeReport(feed.Name, message));
        if (feeds.Length == 0)
            parts.Link.CountBadMessages();
    }

    private void TakeCabinetMessage(CabinetTopic topic, Message message, Moment now)
    {
        if (topic.Leaf is Topics.State or Topics.Status)
            TakeStateOrStatus(topic, message, now);
        else if (topic.Leaf.StartsWith(Topics.Request, StringComparison.Ordinal))
            TakeRequest(topic.Leaf[Topics.Request.Length..], message, now);
        else
            parts.Link.CountBadMessages();
    }

    private void TakeStateOrStatus(CabinetTopic topic, Message message, Moment now)
    {
        if (topic.Cabinet != setup.Id)
            TakePeerMessage(topic, message, now);
        else if (topic.Leaf == Topics.State)
            parts.Author.HearOwnState(message, now.Monotonic);
        else
            parts.Author.HearOwnStatus(message);
    }

    private void TakePeerMessage(CabinetTopic topic, Message message, Moment now)
    {
        if (parts.Street.State.Hear(topic.Cabinet, topic.Leaf, message, now.Monotonic))
            backlog.NotePricesStale();
        else
            parts.Link.CountBadMessages();
    }

    private void TakeRequest(string commandAndLogin, Message message, Moment now)
    {
        if (!_requestRate.TryTake(now.Monotonic))
        {
            parts.Link.CountBadMessages();
            return;
        }

        bool onlyClearsRetained = message.Retained && message.Payload.Length == 0;
        if (onlyClearsRetained)
            return;

        string[] levels = commandAndLogin.Split('/', count: 2);
        var request = Request.Read(levels[0], message, setup.Topic(Topics.Response));
        if (levels is [_, { Length: > 0 and <= Limits.RequestIdLength } login])
            request = request with { Sender = Uri.UnescapeDataString(login) };
        if (request.Body is null)
            parts.Link.CountBadMessages();
        parts.Requests.Add(request);
    }
}
