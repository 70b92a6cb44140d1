using System.Globalization;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.Protocol.Reports;

namespace Kerbside.Controller.Computers;

/// <summary>
/// Where the daemon meets the installer, which runs as root. The daemon leaves an empty file in <c>requests</c> that is named for
/// a version. The installer keeps one line in <c>status</c>: the attempt, its state, its version, and perhaps a reason.
/// </summary>
internal sealed class InstallerFolder(string folder)
{
    private const int Fields = 4;

    private readonly string _statusPath = Path.Combine(folder, "status");

    public CallResult.UpgradeAsked Ask(string version)
    {
        UpgradeReport? last = Read();
        if (last is { HasEnded: false })
        {
            // Several cabinets may share one computer, and each is told.
            string? refusal = last.Version == version ? null : $"an upgrade to {last.Version} is under way";
            return new CallResult.UpgradeAsked(last.Attempt, refusal);
        }

        try
        {
            File.WriteAllBytes(Path.Combine(folder, "requests", version), []);
            return new CallResult.UpgradeAsked((last?.Attempt ?? 0) + 1);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new CallResult.UpgradeAsked(Attempt: 0, $"the installer cannot be told: {error.Message}");
        }
    }

    public UpgradeReport? Read()
    {
        try
        {
            return File.Exists(_statusPath) ? Parse(File.ReadAllText(_statusPath), File.GetLastWriteTimeUtc(_statusPath)) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static UpgradeReport? Parse(string line, DateTimeOffset written)
    {
        if (line.Trim().Split(' ', Fields) is not [string number, string state, string version, .. var reason])
            return null;
        if (!uint.TryParse(number, CultureInfo.InvariantCulture, out uint attempt))
            return null;
        return new UpgradeReport(attempt, version, state, written.ToUnixTimeMilliseconds(), reason.FirstOrDefault());
    }
}
