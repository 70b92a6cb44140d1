using Kerbside.Protocol.Reports;

namespace Kerbside.Protocol.Commands;

/// <summary>The answer to an <see cref="UpgradeOrder"/> that has been handed to the installer.</summary>
/// <param name="Version">The one that was asked for.</param>
/// <param name="Attempt">The <see cref="UpgradeReport.Attempt"/> under which health will tell how it goes.</param>
public sealed record UpgradeResult(string Version, long Attempt);
