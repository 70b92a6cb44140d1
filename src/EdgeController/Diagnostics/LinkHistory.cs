using Kerbside.Domain.Boards;

namespace Kerbside.Controller.Diagnostics;

/// <summary>What has lately gone wrong with the link, kept so that it can be told once the link is back.</summary>
internal sealed class LinkHistory
{
    private const int DropsThatAreAFault = 3;
    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(10);

    private readonly Queue<TimeSpan> _recentDrops = new();
    private (string Cause, TimeSpan At)? _refusal;

    public string? Address { get; private set; }

    public string? LastError { get; private set; }

    public int Connections { get; private set; }

    public void Connected(string address) => (Address, Connections, _refusal) = (address, Connections + 1, null);

    public void Failed(string cause, bool wasConnected, TimeSpan now)
    {
        LastError = cause;
        if (wasConnected)
            _recentDrops.Enqueue(now);
        if (_recentDrops.Count > DropsThatAreAFault)
            _recentDrops.Dequeue();
    }

    /// <summary>True if this is news.</summary>
    public bool Refused(string cause, TimeSpan now)
    {
        bool isNews = _refusal?.Cause != cause;
        _refusal = (cause, now);
        return isNews;
    }

    public IEnumerable<Fault> Faults(TimeSpan now)
    {
        if (_recentDrops.Count == DropsThatAreAFault && now - _recentDrops.Peek() < Memory)
        {
            yield return new Fault(
                "link",
                $"{Address}",
                "it keeps dropping",
                "check the modem and antenna, and that no other cabinet has this id"
            );
        }

        if (_refusal is var (cause, at) && now - at < Memory)
            yield return new Fault("broker", $"{Address}", cause, "check the broker's ACL for this cabinet");
    }
}
