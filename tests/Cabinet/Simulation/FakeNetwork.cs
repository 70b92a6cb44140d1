using Kerbside.Pricing.Chance;
using Kerbside.Protocol;

namespace Kerbside.Tests.Cabinets.Simulation;

/// <summary>A broker and its links, which can lose, delay, repeat and reorder what they carry.</summary>
internal sealed class FakeNetwork(SeededRandom random)
{
    private readonly PriorityQueue<Action, (TimeSpan, long)> _underWay = new();
    private readonly List<FakeLink> _links = [];
    private Dictionary<string, Message> _backup = [];
    private long _sent;

    public TimeSpan Now { get; private set; }

    public bool IsUp { get; set; } = true;

    public bool Jumbles { get; set; }

    public Dictionary<string, Message> Retained { get; private set; } = [];

    public HashSet<string> Events { get; } = [];

    public void Advance(TimeSpan length)
    {
        Now += length;
        while (_underWay.TryPeek(out _, out (TimeSpan Due, long) next) && next.Due <= Now)
            _underWay.Dequeue()();
    }

    public void BackUp() => _backup = new(Retained);

    /// <summary>Every link breaks, and no will is sent.</summary>
    public void Crash(bool restoresBackup)
    {
        _links.ForEach(link => link.IsOpen = false);
        _links.Clear();
        (IsUp, Retained) = (false, restoresBackup ? new(_backup) : []);
    }

    public void Open(FakeLink link)
    {
        _links.Add(link);
        foreach (Message message in Retained.Values)
            Carry(link, () => link.Hear(message));
    }

    /// <summary>The broker notices only later, perhaps after the cabinet is back.</summary>
    public void Break(FakeLink link)
    {
        link.IsOpen = false;
        if (_links.Remove(link))
            Schedule(TimeSpan.FromSeconds(random.NextIndex(45)), () => Accept(link.Will with { Retained = true }));
    }

    public void Publish(FakeLink link, Message message, Action<long> delivered) => Carry(link, () =>
        {
            Accept(message);
            if (message.Receipt is { } receipt)
                Carry(link, () => delivered(receipt));
        });

    private void Accept(Message message)
    {
        if (message.Topic.EndsWith(Topics.Events, StringComparison.Ordinal))
            Events.Add(message.Text);
        if (!IsUp || !message.Retained || message.Topic.EndsWith(Topics.Prices, StringComparison.Ordinal))
            return;
        Retained[message.Topic] = message;
        foreach (FakeLink link in _links)
            Carry(link, () => link.Hear(message with { Retained = false }));
    }

    private void Carry(FakeLink link, Action arrive)
    {
        for (int copies = Jumbles && random.NextIndex(8) == 0 ? 2 : 1; copies > 0; copies--)
        {
            Schedule(Jumbles && random.NextIndex(4) == 0 ? TimeSpan.FromSeconds(random.NextIndex(40)) : TimeSpan.Zero, () =>
            {
                if (link is { IsOpen: true, SwallowsSince: null })
                    arrive();
            });
        }
    }

    private void Schedule(TimeSpan delay, Action action) => _underWay.Enqueue(action, (Now + delay, _sent++));
}

/// <summary>One connection.</summary>
internal sealed class FakeLink(Message will, Action<Message> hear)
{
    public Message Will => will;

    public bool IsOpen { get; set; } = true;

    public TimeSpan? SwallowsSince { get; set; }

    public void Hear(Message message) => hear(message);
}
