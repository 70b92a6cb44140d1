using System.Buffers;
using System.Globalization;
using System.Text;
using Kerbside.Pricing.Counts;

namespace Kerbside.Protocol.Peers;

/// <summary>
/// A cabinet's share of the district's state, such as <c>1 9f2c41d07a3e 5be0 3 1207 c41a 77d2 ft2t2f1</c>. It is plain and
/// short because every peer pays for every byte.
/// </summary>
/// <param name="DistrictHash">The sender's district file.</param>
/// <param name="Roster">
/// A hash of the sender's bay ids. If it matches ours, the bays mean the same under any district file.
/// </param>
/// <param name="Version">The higher wins.</param>
/// <param name="Boot">Drawn at each start, so that a cabinet can tell its own messages from a clone's.</param>
/// <param name="Seen">The start of the sender's digest just before this change, so that peers can see disagreement.</param>
/// <param name="Bays">As <see cref="BayCodes"/> writes them.</param>
public sealed record StateMessage(string DistrictHash, string Roster, StateVersion Version, string Boot, string Seen, string Bays)
{
    private const string Format = "1";
    private const int RequiredFields = 8;
    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdef");

    /// <summary>Null if the sender publishes none.</summary>
    public StayCounts? Counts { get; init; }

    /// <summary>Its bays and counts.</summary>
    public SegmentState Segment => new(Bays, Counts);

    /// <summary>Null if the payload is malformed or too large.</summary>
    public static StateMessage? Parse(byte[] payload)
    {
        if (payload.Length > Limits.StateBytes)
            return null;

        // A later release may add fields at the end.
        string[] fields = Encoding.ASCII.GetString(payload).Split(' ', RequiredFields + CountFields.FieldCount + 1);
        if (fields is not [Format, var hash, var roster, var epochText, var sequenceText, var boot, var seen, var bays, ..])
            return null;
        if (!IsHex(hash) || !IsHex(roster) || !IsHex(boot) || !IsHex(seen) || BayCodes.Count(bays) == 0)
            return null;
        if (!uint.TryParse(epochText, NumberStyles.None, CultureInfo.InvariantCulture, out uint epoch))
            return null;
        if (!ulong.TryParse(sequenceText, NumberStyles.None, CultureInfo.InvariantCulture, out ulong sequence))
            return null;
        return new StateMessage(hash, roster, new StateVersion(epoch, sequence), boot, seen, bays)
        {
            Counts = CountFields.Read(fields.AsSpan(RequiredFields)),
        };
    }

    /// <summary>The payload.</summary>
    public override string ToString() =>
        $"{Format} {DistrictHash} {Roster} {Version.Epoch} {Version.Sequence} {Boot} {Seen} {Segment}";

    private static bool IsHex(string field) => field.Length is > 0 and <= 16 && !field.AsSpan().ContainsAnyExcept(HexDigits);
}
