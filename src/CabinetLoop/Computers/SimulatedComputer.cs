using Kerbside.CabinetMachine.Exchange;
using Kerbside.Protocol.Reports;

namespace Kerbside.CabinetLoop.Computers;

/// <summary>The computer of a cabinet that shares a process with others, and has no files of its own.</summary>
public sealed class SimulatedComputer : IComputer
{
    /// <summary>Whether its clock counts as set.</summary>
    public bool HasTimeServer { get; set; } = true;

    /// <summary>What an inspection finds.</summary>
    public IReadOnlyList<CertificateReading> Certificates { get; set; } = [];

    /// <summary>How many handshakes have been asked for.</summary>
    public int LooksAtBroker { get; private set; }

    /// <inheritdoc/>
    public bool IsClockSynchronised() => HasTimeServer;

    /// <inheritdoc/>
    public ComputerReading Read() => new(Environment.WorkingSet, DiskFreeBytes: null, Celsius: null);

    /// <inheritdoc/>
    public FileInspection InspectFiles() => new(DiskFreeBytes: null, Certificates);

    /// <inheritdoc/>
    public void LookAtBroker() => LooksAtBroker++;

    /// <inheritdoc/>
    public CallResult.UpgradeAsked AskForUpgrade(string version) => new(Attempt: 0, "a simulated computer has no packages");

    /// <inheritdoc/>
    public UpgradeReport? ReadUpgrade() => null;
}
