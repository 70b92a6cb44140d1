using Kerbside.CabinetMachine.Saved;
using Kerbside.Domain.Bays;
using Kerbside.Protocol;

namespace Kerbside.CabinetMachine.Exchange;

/// <summary>Gathers what the parts of the machine want done, until it is taken as one <see cref="Output"/>.</summary>
internal sealed class OutputBuilder
{
    private readonly List<Message> _messages = [];
    private readonly List<HostCall> _calls = [];
    private readonly List<Confirmation> _confirmations = [];
    private DisplayFrame? _frame;
    private Records? _write;

    public bool IsEmpty => _frame is null && _write is null && _messages.Count + _calls.Count + _confirmations.Count == 0;

    public bool HasFrame => _frame is not null;

    public bool HasMessages => _messages.Count > 0;

    public void Show(DisplayFrame frame) => _frame = frame;

    public void Send(Message message) => _messages.Add(message);

    public void Call(HostCall call) => _calls.Add(call);

    public void Write(Records records) => _write = records;

    public void Confirm(Confirmation confirmation) => _confirmations.Add(confirmation);

    /// <summary>Everything so far, or null if there is nothing.</summary>
    public Output? Take()
    {
        if (IsEmpty)
            return null;

        var output = new Output(_frame, TakeAll(_messages), TakeAll(_calls), _write, TakeAll(_confirmations));
        _frame = null;
        _write = null;
        return output;
    }

    /// <summary>All that need not wait for the store. Confirmations stay for the output that has the write.</summary>
    public Output TakeImmediate()
    {
        var output = new Output(_frame, TakeAll(_messages), TakeAll(_calls), Write: null, Confirmations: []);
        _frame = null;
        return output;
    }

    private static T[] TakeAll<T>(List<T> items)
    {
        T[] taken = items.ToArray();
        items.Clear();
        return taken;
    }
}
