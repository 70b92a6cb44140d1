using System.Runtime.CompilerServices;

namespace Kerbside.Pricing.Trees;

/// <summary>
/// Choices made by arithmetic. The compiler leaves those in loops as branches, and which bays are free is too irregular for a
/// processor to predict. Values must lie within half of a long's range.
/// </summary>
internal static class Branchless
{
    private const int SignBit = 63;

    public static long Min(long one, long other) => other + NegativePart(one - other);

    public static long Max(long one, long other) => one - NegativePart(one - other);

    public static int OneIf(bool holds) => Unsafe.BitCast<bool, byte>(holds);

    public static long Choose(bool holds, long ifSo, long ifNot)
    {
        long allBitsIfSo = -(long)OneIf(holds);
        return ifNot + ((ifSo - ifNot) & allBitsIfSo);
    }

    /// <summary>The value if it is negative, or else zero.</summary>
    private static long NegativePart(long value) => value & (value >> SignBit);
}
