namespace Kerbside.Workbench.Fleet.Watching;

/// <summary>Health that is missing, or behind the other cabinets'. For a few seconds after any change that is normal.</summary>
/// <param name="Remark">What to say of it, if it lasts.</param>
/// <param name="Since">When it began, in monotonic time.</param>
internal sealed record HealthLag(string Remark, TimeSpan Since)
{
    public bool HasOutlasted(TimeSpan grace, TimeSpan now) => now - Since >= grace;
}
