using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kerbside.Workbench.Fleet.Publishing.Histories;

/// <summary>Who has published what, as the broker retains it.</summary>
/// <param name="Version">Of this format.</param>
/// <param name="Entries">Oldest first.</param>
/// <param name="Files">The hashes of the replaced files that the broker retains too.</param>
internal sealed record PublishHistory(int Version, IReadOnlyList<HistoryEntry> Entries, IReadOnlyList<string> Files)
    : IJsonOnDeserialized
{
    public const int CurrentVersion = 1;

    // These keep it within the 64 KB that every broker must carry.
    private const int EntriesKept = 50;
    private const int ChangesKept = 4;
    private const int LongestChange = 120;

    private const int FilesKept = 10;

    public static PublishHistory Empty { get; } = new(CurrentVersion, Entries: [], Files: []);

    /// <summary>The publish that an undo takes back, given the file that was published last.</summary>
    public HistoryEntry? FindUndoable(string? latest) =>
        Entries.LastOrDefault(entry => entry.CanBeUndone() && entry.Hash == latest);

    public HistoryEntry? FindScheduled(string hash) =>
        Entries.LastOrDefault(entry => entry is { Kind: PublishKind.Schedule, Withdrawn: false } && entry.Hash == hash);

    /// <param name="entry">The new one.</param>
    /// <param name="withdrawn">One that it takes back.</param>
    /// <param name="keepsReplaced">Whether the file that it replaces is at hand to be kept.</param>
    public PublishHistory With(HistoryEntry entry, HistoryEntry? withdrawn, bool keepsReplaced)
    {
        List<string> changes = [.. entry.Changes.Take(ChangesKept).Select(Shorten)];
        if (entry.Changes.Count > ChangesKept)
            changes.Add($"and {entry.Changes.Count - ChangesKept} more");

        IEnumerable<HistoryEntry> earlier = Entries.Select(each => each == withdrawn ? each with { Withdrawn = true } : each);
        HistoryEntry[] entries = [.. earlier.Append(entry with { Changes = changes }).TakeLast(EntriesKept)];
        IEnumerable<string?> wanted = entries.Where(each => each.CanBeUndone()).Select(each => each.Replaces).Reverse();
        IEnumerable<string?> atHand = keepsReplaced ? Files.Append(entry.Replaces) : Files;
        return new PublishHistory(CurrentVersion, entries, [.. wanted.Intersect(atHand).OfType<string>().Take(FilesKept)]);
    }

    /// <summary>The serializer checks fields for null, but not the items of a list. A hash becomes part of a topic.</summary>
    public void OnDeserialized()
    {
        bool areHashesSound = Files.All(hash => !string.IsNullOrEmpty(hash) && hash.All(char.IsAsciiHexDigit));
        if (Entries.Any(entry => entry is null) || !areHashesSound)
            throw new JsonException("an entry or a hash is not sound");
    }

    private static string Shorten(string change) =>
        change.Length <= LongestChange ? change : $"{string.Concat(change.EnumerateRunes().Take(LongestChange))}…";
}
