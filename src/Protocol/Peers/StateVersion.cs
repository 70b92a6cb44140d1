namespace Kerbside.Protocol.Peers;

/// <summary>Orders one cabinet's state messages.</summary>
/// <param name="Epoch">Rises at each start. It wraps round, so there is no highest one to lock the owner out with.</param>
/// <param name="Sequence">Rises with each message of an epoch.</param>
public readonly record struct StateVersion(uint Epoch, ulong Sequence)
{
    /// <summary>Whether this is the later of the two.</summary>
    public bool IsAfter(StateVersion other)
    {
        if (Epoch == other.Epoch)
            return Sequence > other.Sequence;
        int epochsAhead = (int)(Epoch - other.Epoch);
        return epochsAhead > 0;
    }
}
