using Kerbside.CabinetMachine.Exchange;
using Kerbside.Protocol.Reports;

namespace Kerbside.CabinetLoop.Computers;

/// <summary>Readings of the computer that a cabinet runs on. None of them throws.</summary>
public interface IComputer
{
    /// <summary>Whether a time server has set the wall clock since the computer started. It is asked for every input.</summary>
    bool IsClockSynchronised();

    /// <summary>Its memory, disk and temperature.</summary>
    ComputerReading Read();

    /// <summary>Reads the room on the disk, and the certificates.</summary>
    FileInspection InspectFiles();

    /// <summary>Begins a handshake with the broker, only to see its certificates. It does not wait.</summary>
    void LookAtBroker();

    /// <summary>Leaves a version for the installer. It does not wait.</summary>
    CallResult.UpgradeAsked AskForUpgrade(string version);

    /// <summary>What the installer last said, if anything.</summary>
    UpgradeReport? ReadUpgrade();
}
