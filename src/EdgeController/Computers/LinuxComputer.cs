using System.Globalization;
using Kerbside.CabinetLoop.Computers;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.Controller.Configuration;
using Kerbside.Links;
using Kerbside.Platform.Clocks;
using Kerbside.Protocol.Reports;

namespace Kerbside.Controller.Computers;

/// <summary>Readings of the computer that the daemon runs on. Each is null where the computer has none to give.</summary>
internal sealed class LinuxComputer(Settings settings, TimeProvider time) : IComputer
{
    private const string TimesyncdFlag = "/run/systemd/timesync/synchronized";
    private const string ThermalZone = "/sys/class/thermal/thermal_zone0/temp";
    private static readonly TimeSpan AskTimesyncdEvery = TimeSpan.FromSeconds(5);

    private readonly InstallerFolder? _installer = settings.UpgradeFolder is { } folder ? new InstallerFolder(folder) : null;
    private TimeSpan _askTimesyncdAt;
    private bool _wasSynchronised;
    private BrokerSettings _watched = settings.Broker;
    private volatile BrokerChain? _brokerChain;

    /// <summary>The file that is there once a time server has set the clock.</summary>
    public string SynchronisedFlag { get; init; } = TimesyncdFlag;

    public bool IsClockSynchronised()
    {
        if (_wasSynchronised || time.Monotonic() < _askTimesyncdAt)
            return _wasSynchronised;

        _wasSynchronised = File.Exists(SynchronisedFlag);
        _askTimesyncdAt = time.Monotonic() + AskTimesyncdEvery;
        return _wasSynchronised;
    }

    public ComputerReading Read()
    {
        long? millidegrees = TryRead(() => long.Parse(File.ReadAllText(ThermalZone), CultureInfo.InvariantCulture));
        return new ComputerReading(Environment.WorkingSet, DiskFreeBytes(), millidegrees / 1000.0);
    }

    /// <summary>Any thread may call it.</summary>
    public FileInspection InspectFiles() =>
        new(DiskFreeBytes(), CertificateInspector.Inspect(settings, _brokerChain)) { DamagedCopies = DamagedCopies() };

    /// <summary>The broker's settings, such that each handshake made with them leads to an inspection.</summary>
    public BrokerSettings WatchHandshakes(Action<FileInspection> inspected)
    {
        _watched = settings.Broker with
        {
            ChainAccepted = chain =>
            {
                _brokerChain = chain;
                inspected(InspectFiles());
            },
        };
        return _watched;
    }

    public void LookAtBroker()
    {
        if (_brokerChain is { } last)
            _ = Task.Run(() => last.LookAgainAsync(_watched));
    }

    public CallResult.UpgradeAsked AskForUpgrade(string version) =>
        _installer?.Ask(version) ?? new CallResult.UpgradeAsked(Attempt: 0, "it does not run as the Debian package's service");

    public UpgradeReport? ReadUpgrade() => _installer?.Read();

    private static long? TryRead(Func<long> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    private string[]? DamagedCopies()
    {
        if (settings.StateFolder is null)
            return null;
        try
        {
            return [.. new DirectoryInfo(settings.StateFolder).EnumerateFiles("*.damaged-*").Select(file => file.Name)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private long? DiskFreeBytes()
    {
        if (settings.StateFolder is null)
            return null;
        return TryRead(() => new DriveInfo(Path.GetFullPath(settings.StateFolder)).AvailableFreeSpace);
    }
}
