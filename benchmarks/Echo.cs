using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Tests.Rigs;

namespace Kerbside.Benchmarks;

/// <summary>Two bare MQTT clients, one of which sends back whatever the other asks.</summary>
internal sealed class Echo : IDisposable
{
    private const string Requests = "ping";
    private const string Replies = "pong";

    private readonly BrokerSession _asker;
    private readonly BrokerSession _answerer;

    public Echo(BrokerAddress broker)
    {
        var settings = new BrokerSettings([broker]);
        _asker = new BrokerSession(settings, broker, Wait.Patience, _ => LastAnswer.SetToNow());
        _answerer = new BrokerSession(settings, broker, Wait.Patience, Answer);
    }

    public LastTimestamp LastAnswer { get; } = new();

    public async Task ConnectAsync()
    {
        await ListenAsync(_asker, Replies);
        await ListenAsync(_answerer, Requests);
    }

    public Task AskAsync() => _asker.PublishAsync(new Message(Requests, "x"), default);

    public void Dispose()
    {
        _asker.Dispose();
        _answerer.Dispose();
    }

    private static async Task ListenAsync(BrokerSession session, string topic)
    {
        await session.ConnectAsync(clientId: topic, will: null, lasting: false, default);
        await session.SubscribeAsync([new Subscription(topic)], default);
    }

    private void Answer(Message request) => _ = _answerer.PublishAsync(request with { Topic = Replies }, default);
}
