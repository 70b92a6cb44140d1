using System.Buffers;
using System.Globalization;
using System.Text;
using Kerbside.Hardware.Displays;
using Kerbside.Pricing.Prices;

namespace Kerbside.Controller.Protocol;

/// <summary>Orders one cabinet's state messages. Epochs wrap round, so there is no highest one to lock the owner out with.</summary>
internal readonly record struct StateVersion(uint Epoch, ulong Sequence)
{
    public bool IsAfter(StateVersion other) => Epoch == other.Epoch ? Sequence > other.Sequence : (int)(Epoch - other.Epoch) > 0;
}

/// <summary>
/// A cabinet's share of the grove state, such as <c>1 9f2c41d07a3e 5be0 3 1207 c41a 77d2 ft2t2f1</c>. It is plain and short
/// because every peer pays for every byte.
/// </summary>
/// <param name="DistrictHash">The sender's district file.</param>
/// <param name="Roster">A hash of the sender's bay ids. If it matches ours, the bays mean the same under any district file.</param>
/// <param name="Version">The higher wins.</param>
/// <param name="Boot">Drawn at each start, so that a cabinet can tell its own messages from a clone's.</param>
/// <param name="Seen">The start of the sender's digest just before this change, so that peers can see disagreement.</param>
/// <param name="Bays">For each bay u, f, t or c, and then its average in steps unless that is zero.</param>
internal sealed record StateMessage(
    string DistrictHash,
    string Roster,
    StateVersion Version,
    string Boot,
    string Seen,
    string Bays
)
{
    private const string Format = "1";
    private const string Letters = "uftc";
    private static readonly SearchValues<char> Hex = SearchValues.Create("0123456789abcdef");

    public static StateMessage? Parse(byte[] payload)
    {
        // A later release may add fields at the end.
        if (
            payload.Length > Limits.StateBytes
            || Encoding.ASCII.GetString(payload).Split(' ', 9)
                is not [Format, var hash, var roster, var epoch, var sequence, var boot, var seen, var bays, ..]
        )
        {
            return null;
        }

        return
            IsHex(hash)
            && IsHex(roster)
            && IsHex(boot)
            && IsHex(seen)
            && Decode(bays, null) > 0
            && uint.TryParse(epoch, NumberStyles.None, CultureInfo.InvariantCulture, out uint epochValue)
            && ulong.TryParse(sequence, NumberStyles.None, CultureInfo.InvariantCulture, out ulong sequenceValue)
            ? new StateMessage(hash, roster, new StateVersion(epochValue, sequenceValue), boot, seen, bays)
            : null;

        static bool IsHex(string field) => field.Length is > 0 and <= 16 && !field.AsSpan().ContainsAnyExcept(Hex);
    }

    public static void Encode(StringBuilder bays, BayState state, int average)
    {
        bays.Append(Letters[(int)state]);
        if (average > 0)
            bays.Append(average);
    }

    /// <summary>Gives each bay's position, state and average. Returns how many there are, or −1 if the text is malformed.</summary>
    public static int Decode(string bays, Action<int, BayState, int>? each)
    {
        int count = 0;
        for (int i = 0; i < bays.Length; count++)
        {
            int state = Letters.IndexOf(bays[i++]);
            int average = 0;
            while (i < bays.Length && char.IsAsciiDigit(bays[i]) && average <= DemandAverages.MaxSteps)
                average = (average * 10) + (bays[i++] - '0');
            if (state < 0 || average > DemandAverages.MaxSteps)
                return -1;
            each?.Invoke(count, (BayState)state, average);
        }

        return count;
    }

    public override string ToString() =>
        $"{Format} {DistrictHash} {Roster} {Version.Epoch} {Version.Sequence} {Boot} {Seen} {Bays}";
}
