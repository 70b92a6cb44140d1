using Kerbside.Domain.Boards;

namespace Kerbside.Workbench.Fleet.Monitoring;

/// <summary>Sorts faults into a few kinds, so that no cabinet can add to the values of a label.</summary>
internal static class FaultKinds
{
    private const string Battery = "battery";
    private const string Hardware = "hardware";

    private static readonly string[] NamedByPart =
    [
        "broker", "certificate", "clock", "config", "disk", "district_file", "identity", "link", "outbox",
    ];

    public static IReadOnlyList<string> All { get; } = [Battery, Hardware, .. NamedByPart];

    public static string Of(Fault fault)
    {
        string part = fault.Part.Replace(' ', '_');
        if (NamedByPart.Contains(part))
            return part;
        return fault.Problem == Fault.LowBattery ? Battery : Hardware;
    }
}
