namespace Kerbside.Workbench.Replay.Reports;

/// <summary>A table as text, for a terminal or a page.</summary>
internal sealed record Cells(string[] Headings, string[][] Rows);
