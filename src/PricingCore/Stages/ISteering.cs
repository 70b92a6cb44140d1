namespace Kerbside.Pricing.Stages;

/// <summary>Raises rates by the least that makes drivers strictly prefer their leaders.</summary>
internal interface ISteering
{
    /// <param name="leaders">A monotone partition.</param>
    /// <param name="steps">Rates; those of leaders are read and raised.</param>
    void Raise(ReadOnlySpan<int> leaders, Span<long> steps);
}
