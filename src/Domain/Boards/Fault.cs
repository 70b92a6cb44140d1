namespace Kerbside.Domain.Boards;

/// <summary>Something that is wrong, in words for a technician who must decide which part to bring.</summary>
/// <param name="Part">What has the fault.</param>
/// <param name="Address">Where that part is.</param>
/// <param name="Problem">What it does wrong.</param>
/// <param name="Remedy">What to try.</param>
/// <param name="Bay">The one bay that it affects, if there is just one.</param>
public sealed record Fault(string Part, string Address, string Problem, string Remedy, string? Bay = null)
{
    /// <summary>The problem of a sensor whose battery will soon fail. Monitoring knows it by these words.</summary>
    public const string LowBattery = "its battery is low";

    /// <summary>The problem of a cabinet whose peers do not all have its district file.</summary>
    public const string Mismatch = "mismatch: some peers hold another file";

    /// <summary>The fault on one line, without its remedy.</summary>
    public override string ToString() =>
        Bay is null ? $"{Part} at {Address}: {Problem}" : $"{Part} at {Address} (bay {Bay}): {Problem}";
}
