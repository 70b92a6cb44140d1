namespace Kerbside.Workbench.Import.Previews;

/// <summary>A row that was set aside, where the city put it.</summary>
/// <param name="Id">Its id and its place in the file.</param>
/// <param name="At">Metres east and north.</param>
/// <param name="Reason">Why it was set aside.</param>
internal sealed record PreviewSetAside(string Id, double[] At, string Reason);
