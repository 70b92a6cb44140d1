namespace Kerbside.CabinetMachine.Storage;

/// <summary>Bounds the lists that only ever grow at their end.</summary>
internal static class BoundedLists
{
    /// <summary>Drops the oldest items past a count, and says how many went.</summary>
    public static int KeepNewest<T>(this List<T> items, int count)
    {
        int excess = Math.Max(0, items.Count - count);
        items.RemoveRange(0, excess);
        return excess;
    }
}
