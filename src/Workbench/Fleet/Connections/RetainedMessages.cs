using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Protocol;

namespace Kerbside.Workbench.Fleet.Connections;

/// <summary>
/// Reads and writes what a broker retains, each time on a connection of its own. A broker that hangs up on a refused message
/// then spoils nothing else.
/// </summary>
internal sealed class RetainedMessages(BrokerSettings broker)
{
    /// <summary>Null if the topic has none, or may not be read.</summary>
    public async Task<byte[]?> ReadAsync(string topic)
    {
        byte[]? payload = null;
        LinkPlan plan = FleetLink.Listening() with { Subscriptions = [new Subscription(topic) { IsOptional = true }] };
        await using FleetLink link = await FleetLink.OpenAsync(broker, plan, Keep);
        return payload is [] ? null : payload;

        void Keep(Message message) => payload = message.Payload;
    }

    /// <summary>False if the broker says that it refuses one, which under MQTT 3.1.1 it does not.</summary>
    public async Task<bool> TryWriteAsync(IEnumerable<(string Topic, byte[] Payload)> messages)
    {
        await using FleetLink link = await FleetLink.OpenAsync(broker, FleetLink.Listening(), received: _ => { });
        try
        {
            foreach ((string topic, byte[] payload) in messages)
                await link.PublishAsync(new Message(topic, payload, Retained: true));
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
