using System.Runtime.CompilerServices;

namespace Kerbside.Pricing.Trees;

/// <summary>
/// Choices made by arithmetic. The compiler leaves those in loops as branches, and which bays are free is too irregular for a
/// processor to predict. Values must lie within half of a long's range.
/// </summary>
internal static class Branchless
{
    public static long Min(long one, long other) => other + ((one - other) & ((one - other) >> 63));

    public static long Max(long one, long other) => one - ((one - other) & ((one - other) >> 63));

    public static int Count(bool holds) => Unsafe.BitCast<bool, byte>(holds);

    public static long Choose(bool holds, long ifSo, long ifNot) => ifNot + ((ifSo - ifNot) & -(long)Count(holds));
}
