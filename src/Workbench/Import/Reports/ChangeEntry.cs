namespace Kerbside.Workbench.Import.Reports;

/// <summary>One kind of difference from an earlier import, and the bays or cabinets that it touches.</summary>
internal sealed record ChangeEntry(string Change, IReadOnlyList<string> Ids);
