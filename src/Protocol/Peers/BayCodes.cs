using System.Text;
using Kerbside.Domain.Bays;
using Kerbside.Pricing.Prices;

namespace Kerbside.Protocol.Peers;

/// <summary>The bays of a state message: for each, u, f, t or c, and then its average in steps unless that is zero.</summary>
public static class BayCodes
{
    // In the order of BayState.
    private const string Letters = "uftc";

    /// <summary>Writes one more bay.</summary>
    public static void Append(StringBuilder codes, BayState state, int averageSteps)
    {
        codes.Append(Letters[(int)state]);
        if (averageSteps > 0)
            codes.Append(averageSteps);
    }

    /// <summary>Each bay's state, as far as the text is sound.</summary>
    public static List<BayState> StatesOf(ReadOnlySpan<char> codes)
    {
        List<BayState> states = [];
        while (TryTakeFirst(ref codes, out BayState state, out _))
            states.Add(state);
        return states;
    }

    /// <summary>How many bays there are, or zero if the text is malformed.</summary>
    internal static int Count(ReadOnlySpan<char> codes)
    {
        int count = 0;
        while (!codes.IsEmpty)
        {
            if (!TryTakeFirst(ref codes, out _, out _))
                return 0;
            count++;
        }

        return count;
    }

    /// <summary>Reads the first bay, and leaves the rest. False if there is none, or it is malformed.</summary>
    internal static bool TryTakeFirst(ref ReadOnlySpan<char> codes, out BayState state, out int averageSteps)
    {
        state = BayState.Unknown;
        averageSteps = 0;
        int letter = codes.IsEmpty ? -1 : Letters.IndexOf(codes[0]);
        if (letter < 0)
            return false;

        state = (BayState)letter;
        codes = codes[1..];
        while (!codes.IsEmpty && char.IsAsciiDigit(codes[0]))
        {
            averageSteps = (averageSteps * 10) + (codes[0] - '0');
            if (averageSteps > DemandAverages.MaxSteps)
                return false;
            codes = codes[1..];
        }

        return true;
    }
}
