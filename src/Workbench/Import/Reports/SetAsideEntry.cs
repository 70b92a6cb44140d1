namespace Kerbside.Workbench.Import.Reports;

/// <summary>A row that is in no district.</summary>
/// <param name="Row">Its line or record in the file.</param>
/// <param name="Id">Its id, which may be blank.</param>
/// <param name="Reason">Why it was set aside.</param>
internal sealed record SetAsideEntry(int Row, string Id, string Reason);
