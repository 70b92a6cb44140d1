using Kerbside.Protocol.Reports;

namespace Kerbside.Workbench.Fleet.Watching;

/// <summary>Says how a cabinet's upgrade stands.</summary>
internal static class UpgradeText
{
    public static string Of(UpgradeReport upgrade)
    {
        string reason = upgrade.Reason is null ? "" : $": {upgrade.Reason}";
        return upgrade.State switch
        {
            UpgradeReport.Done => $"upgraded to {upgrade.Version}",
            UpgradeReport.Failed => $"the upgrade to {upgrade.Version} failed{reason}",
            UpgradeReport.RolledBack => $"rolled back from {upgrade.Version}{reason}",
            _ => $"upgrading to {upgrade.Version} ({upgrade.State}){reason}",
        };
    }
}
