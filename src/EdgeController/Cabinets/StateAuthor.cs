using Kerbside.Controller.Protocol;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;

namespace Kerbside.Controller.Cabinets;

/// <summary>
/// Keeps the broker's copy of this cabinet's <c>status</c> and <c>state</c> right. The cabinet hears its own topics, and
/// overtakes whatever it finds there that it did not write: its past self, a restored backup, a forgery or a clone.
/// </summary>
internal sealed class StateAuthor(string statusTopic, string stateTopic, uint epoch, string boot)
{
    private static readonly TimeSpan RepeatEvery = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan ClashMemory = TimeSpan.FromMinutes(5);

    // Two clones would otherwise overtake each other as fast as the network allows.
    private readonly TokenBucket _repairs = new(5, TimeSpan.FromSeconds(10));
    private StateVersion _version = new(epoch, 0);
    private StateVersion _highestEcho;
    private (string Hash, string Bays)? _published;
    private TimeSpan _publishedAt;
    private (StateMessage State, TimeSpan At)? _rival;
    private TimeSpan _clashUntil = TimeSpan.MinValue;
    private bool _isConnected;
    private bool _owesStatus;
    private bool _owesRepair;

    public uint Epoch => _version.Epoch;

    /// <summary>Whether another process is writing under this cabinet's id.</summary>
    public bool Clashes(TimeSpan now) => now < _clashUntil;

    public void SetConnected(bool connected) =>
        (_isConnected, _owesStatus, _owesRepair, _published, _highestEcho) = (connected, true, false, null, new(Epoch, 0));

    public void HearOwnStatus(Message message)
    {
        // A will can fire late, after the next connection is up. A retained one is only the last connection's.
        if (!message.Retained && message.Text != Topics.Online)
            _owesStatus = _owesRepair = true;
    }

    public void HearOwnState(Message message, TimeSpan now)
    {
        StateMessage? state = StateMessage.Parse(message.Payload);
        if (state?.Boot == boot && !state.Version.IsAfter(_version))
        {
            _owesRepair |= !message.Retained && _highestEcho.IsAfter(state.Version);
            _highestEcho = state.Version.IsAfter(_highestEcho) ? state.Version : _highestEcho;
            return;
        }

        bool isRival = state is not null && !_version.IsAfter(state.Version);
        _owesRepair |= isRival || !message.Retained;
        if (state is null)
            return;
        if (isRival)
            _version = new StateVersion(state.Version.Epoch + 1, 0);

        // A dead writer's message never changes.
        if (
            _rival is var (earlier, at)
            && earlier.Boot == state.Boot
            && state.Version.IsAfter(earlier.Version)
            && isRival
            && now - at < ClashMemory
        )
        {
            _clashUntil = now + ClashMemory;
        }

        _rival = (state, now);
    }

    public void Publish(string districtHash, string roster, string seen, string bays, TimeSpan now, List<Message> outbound)
    {
        bool isDue = _published != (districtHash, bays) || now - _publishedAt >= RepeatEvery;
        if (!_isConnected || !(isDue || (_owesRepair && _repairs.TryTake(now))))
            return;
        if (_owesStatus)
            outbound.Add(new Message(statusTopic, Topics.Online, retained: true) { AtLeastOnce = true });
        _version = _version with { Sequence = _version.Sequence + 1 };
        outbound.Add(
            new Message(stateTopic, new StateMessage(districtHash, roster, _version, boot, seen, bays).ToString(), retained: true)
        );
        (_published, _publishedAt, _owesStatus, _owesRepair) = ((districtHash, bays), now, false, false);
    }
}
