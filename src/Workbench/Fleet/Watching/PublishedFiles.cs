using Kerbside.Domain.Districts;

namespace Kerbside.Workbench.Fleet.Watching;

/// <summary>The district files that an onlooker has heard published. One thread hears, and any may read.</summary>
/// <param name="remark">Told why a published file cannot be used.</param>
internal sealed class PublishedFiles(Action<string> remark)
{
    /// <summary>Those that were to take effect at once.</summary>
    public HeardFiles Standing { get; } = new(remark);

    public HeardFiles Scheduled { get; } = new(remark);

    /// <summary>The likeliest to be in force first. A scheduled one counts only once cabinets are seen to hold it.</summary>
    public IReadOnlyList<DistrictFile> All => [.. Standing.NewestFirst, .. Scheduled.NewestFirst];
}
