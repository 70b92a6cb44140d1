namespace Kerbside.Workbench.Import.Reports;

/// <summary>What a district was given.</summary>
internal sealed record DistrictSummary(string Id, int Bays, int Cabinets, string Currency, string? TimeZone);
