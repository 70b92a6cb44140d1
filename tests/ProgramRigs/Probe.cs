using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.ProgramRigs;

/// <summary>A plain MQTT client that remembers all that it hears in one district.</summary>
internal sealed class Probe : IDisposable
{
    private readonly ConcurrentQueue<Message> _heard = new();
    private readonly ConcurrentDictionary<string, Message> _latest = new();

    private Probe(BrokerSettings broker, string district)
    {
        Topics = new Topics(district);
        Session = new BrokerSession(broker, broker.Addresses[0], Wait.Patience, message =>
            _heard.Enqueue(_latest[message.Topic] = message)
        );
    }

    public Topics Topics { get; }

    public BrokerSession Session { get; }

    public static Task<Probe> OpenAsync(BrokerAddress address, string district = "town") =>
        OpenAsync(new BrokerSettings([address]), district);

    public static async Task<Probe> OpenAsync(BrokerSettings broker, string district = "town", bool listens = true)
    {
        var probe = new Probe(broker, district);
        await probe.Session.ConnectAsync($"probe-{Guid.NewGuid():N}", will: null, lasting: false, default);
        if (listens)
            await probe.Session.SubscribeAsync([new Subscription(probe.Topics.Prefix + "#")], default);
        return probe;
    }

    public string? Text(string cabinet, string leaf) => _latest.GetValueOrDefault(Topics.Of(cabinet, leaf))?.Text;

    public JsonNode? Latest(string cabinet, string leaf) => Text(cabinet, leaf) is { } text ? JsonNode.Parse(text) : null;

    public Message[] All(string cabinet, string leaf) => [.. _heard.Where(message => message.Topic == Topics.Of(cabinet, leaf))];

    public JsonNode[] Events(string cabinet) => [.. All(cabinet, Topics.Events).Select(message => JsonNode.Parse(message.Text)!)];

    public long? Price(string cabinet, string bay) => Latest(cabinet, Topics.Prices).Field("prices").Field(bay).Whole();

    public string Faults(string cabinet) =>
        Latest(cabinet, Topics.Health).Field("faults") is { } faults ? Json.Write(faults) : "";

    /// <summary>Gives the broker's reason if it refuses.</summary>
    public Task<string?> SendAsync(string cabinet, string leaf, string payload, bool retained = false) =>
        Session.PublishAsync(new Message(Topics.Of(cabinet, leaf), payload, retained) { AtLeastOnce = true }, default);

    /// <summary>Sends a request with these fields, and gives the whole response.</summary>
    public Task<JsonNode> AskAsync(string cabinet, string command, string fields = "") =>
        ExchangeAsync(
            cabinet,
            command,
            $$"""{"id": "{{Guid.NewGuid()}}"{{(fields.Length > 0 ? ", " : "")}}{{fields.Replace('\'', '"')}}}"""
        );

    public async Task<JsonNode> ExchangeAsync(string cabinet, string command, string payload)
    {
        int before = All(cabinet, Topics.Response + command).Length;
        await SendAsync(cabinet, Topics.Request + command, payload);
        await Wait.Until(() => All(cabinet, Topics.Response + command).Length > before, $"{cabinet} answers {command}");
        return Latest(cabinet, Topics.Response + command)!;
    }

    /// <summary>Sends a request that must succeed, and gives its data.</summary>
    public async Task<JsonNode> DoAsync(string cabinet, string command, string fields = "") =>
        await AskAsync(cabinet, command, fields) is var answer && answer["ok"].Flag() == true
            ? answer["data"]!
            : throw new IOException($"{answer}");

    public Task OnlineAsync(params string[] cabinets) =>
        Wait.Until(
            () =>
                cabinets.All(id =>
                    Text(id, Topics.Status) == Topics.Online && Latest(id, Topics.Prices).Field("prices").Fields().Any()
                ),
            $"{string.Join(", ", cabinets)} are online"
        );

    /// <summary>Moves a simulated car, and waits until its cabinet has seen that.</summary>
    public async Task ParkAsync(string cabinet, string bay, bool occupied = true)
    {
        await DoAsync(cabinet, "simulate", $"'bay': '{bay}', 'occupied': {(occupied ? "true" : "false")}");
        await Wait.Until(() => Price(cabinet, bay) is null == occupied, $"bay {bay} changes");
    }

    public void Dispose() => Session.Dispose();
}
