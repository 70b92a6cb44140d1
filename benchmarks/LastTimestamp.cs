using System.Diagnostics;

namespace Kerbside.Benchmarks;

/// <summary>When something last happened on another thread, by the <see cref="Stopwatch"/>.</summary>
internal sealed class LastTimestamp
{
    private long _value;

    public long Value => Volatile.Read(ref _value);

    public void SetToNow() => Volatile.Write(ref _value, Stopwatch.GetTimestamp());
}
