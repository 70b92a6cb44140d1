using Kerbside.Domain.Districts;
using Kerbside.Protocol.Reports;
using Kerbside.Workbench.Fleet.Publishing.Histories;

namespace Kerbside.Workbench.Fleet.Publishing;

/// <summary>What one run of <c>publish</c> would do.</summary>
/// <param name="Kind">Which of its jobs.</param>
/// <param name="Hash">The file to offer. Null only for a cancellation in a district of which nothing else is known.</param>
/// <param name="File">That file. Only a cancellation can do without it, since the cabinets have it.</param>
/// <param name="Changes">What it changes, in words.</param>
internal sealed record PublishPlan(PublishKind Kind, string? Hash, DistrictFile? File, IReadOnlyList<string> Changes)
{
    /// <summary>The hash of the file in force, if that is known.</summary>
    public string? Replaces { get; init; }

    /// <summary>That file, if it could be had.</summary>
    public DistrictFile? Replaced { get; init; }

    /// <summary>When a scheduled file takes effect.</summary>
    public DateTimeOffset? At { get; init; }

    /// <summary>A scheduled file whose time has not come, and now never will.</summary>
    public DistrictOffer? Cancels { get; init; }

    /// <summary>
    /// The file that was published last, if it is offered again to end an earlier schedule: for the cabinets that are away, or
    /// so that a file whose time has come becomes the standing one.
    /// </summary>
    public string? Restates { get; init; }

    /// <summary>What that changes at once. It is empty unless most cabinets do not hold that file.</summary>
    public IReadOnlyList<string> RestatedChanges { get; init; } = [];

    /// <summary>The publish that an undo takes back.</summary>
    public HistoryEntry? Undoes { get; init; }
}
