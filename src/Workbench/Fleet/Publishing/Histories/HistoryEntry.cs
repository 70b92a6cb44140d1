namespace Kerbside.Workbench.Fleet.Publishing.Histories;

/// <summary>One run of <c>publish</c>.</summary>
/// <param name="Time">In epoch milliseconds.</param>
/// <param name="By">The user and the login, as the tool gave them.</param>
/// <param name="Kind">What it did.</param>
/// <param name="Hash">The file that it offered.</param>
/// <param name="Changes">The first few, in words.</param>
internal sealed record HistoryEntry(long Time, string By, PublishKind Kind, string? Hash, IReadOnlyList<string> Changes)
{
    /// <summary>The file that was in force, if that was known.</summary>
    public string? Replaces { get; init; }

    /// <summary>When a scheduled file takes effect, in epoch milliseconds.</summary>
    public long? At { get; init; }

    /// <summary>Whether it has been undone or cancelled since.</summary>
    public bool Withdrawn { get; init; }

    /// <summary>Publishing a file again, as for a cabinet that was away, is no step that an undo should count.</summary>
    public bool CanBeUndone() => Kind is PublishKind.Publish or PublishKind.Schedule && !Withdrawn && Hash != Replaces;
}
