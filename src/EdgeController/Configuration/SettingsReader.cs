using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Logging;
using Kerbside.Controller.Brokers;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Hardware.Wiring;
using Kerbside.Links;
using Kerbside.Platform.Config;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Microsoft.Extensions.Logging;

namespace Kerbside.Controller.Configuration;

/// <summary>
/// Merges the config file with its overrides. It reads on past each mistake, so that one run reports them all, and gives
/// <see cref="Settings"/> only if there is none.
/// </summary>
internal sealed class SettingsReader
{
    private const int FirstLine = 1;

    private readonly Overrides _overrides;
    private readonly Mistakes _mistakes;
    private readonly ConfigTable _top;

    private SettingsReader(Overrides overrides)
    {
        _overrides = overrides;
        _mistakes = new Mistakes(overrides.Config);
        _top = TomlReader.Read(_mistakes);
    }

    /// <param name="overrides">The flags and the environment.</param>
    /// <param name="isStarting">Whether the daemon is about to run, and not only checking the config.</param>
    /// <exception cref="InputException">Lists every mistake, one to a line.</exception>
    public static Settings Read(Overrides overrides, bool isStarting = false) =>
        new SettingsReader(overrides).ReadAll(isStarting);

    private static bool HasRunBefore(string? stateFolder) =>
        stateFolder is not null && File.Exists(Path.Combine(stateFolder, StoreFile.FileName));

    private Settings ReadAll(bool isStarting)
    {
        string? districtPath = Required("district", _overrides.District, _top.Path("district"));
        string? cabinet = Required("cabinet", _overrides.Cabinet, _top.Id("cabinet"));
        string? stateFolder = ReadStateFolder();
        bool simulate = _top.Flag("simulate") == true || _overrides.Simulate;
        ClockSource? clock = _top.Choice<ClockSource>("clock");
        bool takesPublishedFiles = _top.Flag("take_published") ?? true;
        LogLevel logLevel = ReadLogLevel();
        DistrictFile? district = LoadDistrict(districtPath, cabinet);
        BrokerSettings broker = BrokerReader.Read(_top.Table("broker"), _overrides.Broker, _overrides.AllowPlain);
        HostSettings? host = ReadHost();

        ConfigTable board = _top.Table("board");
        string? gpioChip = board.Id("gpio_chip");
        bool listsParts = _top.Has("bay") || _top.Has("display");
        bool isUnwired = !listsParts && (simulate || _overrides.Config is null);

        // A reload or a published file can change a cabinet's bays. That must not keep it from starting after a power cut.
        bool isInService = isStarting && HasRunBefore(stateFolder);
        DistrictFile? districtToFit = isUnwired || isInService ? null : district;
        BoardWiring wiring = new WiringReader(districtToFit, cabinet).Read(_top, board);
        if (isUnwired && !simulate)
            _mistakes.Add(Mistakes.NoLine, "no wiring is known: give --config FILE, or --simulate");

        Dictionary<string, BrokerSettings> feedBrokers = FeedReader.Read(_top, wiring, broker, _overrides.AllowPlain, simulate);
        board.RefuseOtherKeys();
        _top.RefuseOtherKeys();
        _mistakes.ThrowIfAny();

        if (isUnwired)
            wiring = BoardWiring.ContactsAndLcd(district!.BaysOf(cabinet!));

        // A Pi has no battery clock, and any other machine does.
        ClockSource usualClock = wiring.NeedsBoard && !simulate ? ClockSource.Timesyncd : ClockSource.System;
        return new Settings(district!, cabinet!, wiring, broker)
        {
            DistrictPath = districtPath,
            StateFolder = stateFolder,
            UpgradeFolder = Environment.GetEnvironmentVariable("KERBSIDE_UPGRADE_FOLDER"),
            Simulate = simulate,
            GpioChip = gpioChip,
            Clock = clock ?? usualClock,
            TakesPublishedFiles = takesPublishedFiles,
            LogLevel = logLevel,
            FeedBrokers = feedBrokers,
            Host = host is null ? null : HostReader.WithSensors(host, cabinet!, wiring, [.. feedBrokers.Keys]),
        };
    }

    private string? Required(string key, string? overridden, string? configured)
    {
        string? value = overridden ?? configured;

        // A key that is there with a wrong value has had its complaint.
        if (value is null && !_top.Has(key))
        {
            int line = _overrides.Config is null ? Mistakes.NoLine : FirstLine;
            _mistakes.Add(line, $"no {key} is given: use --{key}, or '{key}' in the config file");
        }

        return value;
    }

    private string? ReadStateFolder()
    {
        string? configured = _top.Path("state") ?? Environment.GetEnvironmentVariable("STATE_DIRECTORY");
        return Required("state", _overrides.State, configured);
    }

    private LogLevel ReadLogLevel()
    {
        LogLevel? configured = ParseLogLevel(_top.Text("log_level"), _top.LineOf("log_level"));
        LogLevel? overridden = ParseLogLevel(_overrides.LogLevel, Mistakes.NoLine);
        return overridden ?? configured ?? LogLevel.Information;
    }

    private LogLevel? ParseLogLevel(string? name, int line)
    {
        if (name is null)
            return null;
        LogLevel? level = LogLevels.Find(name);
        if (level is null)
            _mistakes.Add(line, LogLevels.Unknown(name));
        return level;
    }

    /// <summary>Null if the file is not sound, or does not have the cabinet.</summary>
    private DistrictFile? LoadDistrict(string? path, string? cabinet)
    {
        if (path is null)
            return null;
        DistrictFile? district = _mistakes.Try(LineOf("district", _overrides.District), () => DistrictLoader.Load(path));
        if (district is null || cabinet is null)
            return district;

        Segment? segment = _mistakes.Try(LineOf("cabinet", _overrides.Cabinet), () => district.SegmentOf(cabinet));
        return segment is null ? null : district;
    }

    private HostSettings? ReadHost()
    {
        // Asked for even if it is absent, so that a complaint about an unknown key lists it.
        ConfigTable table = _top.Table("host");
        return _top.Has("host") ? HostReader.Read(table) : null;
    }

    private int LineOf(string key, string? overridden) => overridden is null ? _top.LineOf(key) : Mistakes.NoLine;
}
