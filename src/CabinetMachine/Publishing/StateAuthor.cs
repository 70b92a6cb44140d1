using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Saved;
using Kerbside.CabinetMachine.Setup;
using Kerbside.CabinetMachine.Streets;
using Kerbside.Pricing.Prices;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;

namespace Kerbside.CabinetMachine.Publishing;

/// <summary>
/// Keeps the broker's copy of this cabinet's <c>status</c> and <c>state</c> right. The cabinet hears its own topics. If it finds
/// a state there that it did not write, from its past self, a restored backup, a forgery or a clone, it publishes a higher
/// version.
/// </summary>
internal sealed class StateAuthor
{
    private const int BootIdLength = 6;
    private static readonly TimeSpan ClashMemory = TimeSpan.FromMinutes(5);

    // Two clones would otherwise overtake each other as fast as the network allows.
    private readonly TokenBucket _repairs = new(5, TimeSpan.FromSeconds(10));
    private readonly CabinetSetup _setup;
    private readonly OutputBuilder _output;
    private readonly string _stateTopic;
    private readonly string _boot;
    private StateVersion _version;
    private StateVersion _highestEcho;
    private uint? _savedEpoch;
    private StateMessage? _published;
    private TimeSpan _publishedAt;
    private StateMessage? _foreignState;
    private TimeSpan _foreignStateAt;
    private TimeSpan _clashUntil = TimeSpan.MinValue;
    private bool _owesStatus;
    private bool _owesRepair;

    public StateAuthor(CabinetSetup setup, Records saved, OutputBuilder output)
    {
        _setup = setup;
        _output = output;
        _stateTopic = setup.Topic(Topics.State);
        _boot = setup.Boot.ToString("N")[..BootIdLength];
        uint lastEpoch = saved.Get(FactKeys.Epoch)?.Epoch ?? 0;
        _version = new StateVersion(lastEpoch + 1, 0);
    }

    /// <summary>Whether another process is writing under this cabinet's id.</summary>
    public bool Clashes(TimeSpan now) => now < _clashUntil;

    /// <summary>On a new connection, everything is said afresh.</summary>
    public void StartAgain()
    {
        _owesStatus = true;
        _owesRepair = false;
        _published = null;
        _highestEcho = new StateVersion(_version.Epoch, 0);
    }

    public void HearOwnStatus(Message message)
    {
        // A will can fire late, after the next connection is up. A retained one is only the last connection's.
        bool isLateWill = !message.Retained && message.Text != Topics.Online;
        if (!isLateWill)
            return;

        _owesStatus = true;
        _owesRepair = true;
    }

    public void HearOwnState(Message message, TimeSpan now)
    {
        StateMessage? state = StateMessage.Parse(message.Payload);
        if (state?.Boot == _boot && !state.Version.IsAfter(_version))
        {
            HearEcho(state, message.Retained);
            return;
        }

        // Whatever is published there now replaces what the broker retains.
        if (!message.Retained)
            _owesRepair = true;
        if (state is not null)
            HearForeignState(state, now);
    }

    /// <summary>Sends the state if it has changed, or must be repeated. Call it only while connected.</summary>
    /// <param name="street">The bays to tell of.</param>
    /// <param name="seen">The start of the district's digest, from before their last change.</param>
    /// <param name="now">The time.</param>
    public void Publish(StreetState street, string seen, TimeSpan now)
    {
        if (!IsDue(street, now))
            return;

        if (_owesStatus)
            SendStatus(Topics.Online);
        _version = _version with { Sequence = _version.Sequence + 1 };
        string roster = street.State[_setup.Id].Roster;
        SegmentState shared = street.Bays.Shared;
        _published = new StateMessage(street.File.Hash, roster, _version, _boot, seen, shared.Bays) { Counts = shared.Counts };
        _output.Send(new Message(_stateTopic, _published.ToString(), retained: true));
        _publishedAt = now;
        _owesStatus = false;
        _owesRepair = false;
    }

    public void SaveIfChanged(Records records)
    {
        if (_savedEpoch != _version.Epoch)
            records.Put(FactKeys.Epoch, new SavedEpoch(_version.Epoch));
        _savedEpoch = _version.Epoch;
    }

    public void SayGoodbye() => SendStatus(Topics.Stopped);

    private bool IsDue(StreetState street, TimeSpan now)
    {
        bool hasChanged = _published?.Segment != street.Bays.Shared || _published.DistrictHash != street.File.Hash;
        if (hasChanged || now - _publishedAt >= StayCounter.RepeatEvery)
            return true;
        return _owesRepair && _repairs.TryTake(now);
    }

    private void SendStatus(string status) =>
        _output.Send(new Message(_setup.Topic(Topics.Status), status, retained: true) { AtLeastOnce = true });

    /// <summary>If one of our own messages reaches the broker out of turn, the broker retains the older one.</summary>
    private void HearEcho(StateMessage state, bool isRetained)
    {
        if (state.Version.IsAfter(_highestEcho))
            _highestEcho = state.Version;
        else if (!isRetained && _highestEcho.IsAfter(state.Version))
            _owesRepair = true;
    }

    private void HearForeignState(StateMessage state, TimeSpan now)
    {
        bool outranksOurs = !_version.IsAfter(state.Version);
        if (outranksOurs)
        {
            _version = new StateVersion(state.Version.Epoch + 1, 0);
            _owesRepair = true;
            if (IsWriterAlive(state, now))
                _clashUntil = now + ClashMemory;
        }

        _foreignState = state;
        _foreignStateAt = now;
    }

    /// <summary>A dead writer's message never changes.</summary>
    private bool IsWriterAlive(StateMessage state, TimeSpan now) =>
        _foreignState?.Boot == state.Boot && state.Version.IsAfter(_foreignState.Version) && now - _foreignStateAt < ClashMemory;
}
