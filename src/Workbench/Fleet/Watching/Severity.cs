namespace Kerbside.Workbench.Fleet.Watching;

/// <summary>How badly a cabinet needs attention. The numbers are the exit codes that monitoring systems expect.</summary>
internal enum Severity
{
    Ok = 0,
    Warning = 1,
    Critical = 2,
}
