namespace Kerbside.Workbench.Import.Reports;

/// <summary>How many bays and cabinets a district was given.</summary>
internal sealed record DistrictSummary(string Id, int Bays, int Cabinets);
