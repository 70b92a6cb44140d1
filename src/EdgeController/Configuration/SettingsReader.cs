using Kerbside.Controller.Brokers;
using Kerbside.Controller.Protocol;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Hardware.Wiring;
using Kerbside.Links;
using Kerbside.Platform.Config;
using Kerbside.Platform.Files;
using Microsoft.Extensions.Logging;

namespace Kerbside.Controller.Configuration;

internal static class SettingsReader
{
    /// <exception cref="InputException">Lists every mistake, one to a line.</exception>
    public static Settings Read(Overrides overrides, bool isStarting = false)
    {
        var mistakes = new Mistakes(overrides.Config);
        ConfigTable top = TomlReader.Read(mistakes);
        string? districtPath = Choose("district", overrides.District, top.Path("district"));
        string? cabinet = Choose("cabinet", overrides.Cabinet, top.Id("cabinet"));
        string? state = Choose(
            "state",
            overrides.State,
            top.Path("state") ?? Environment.GetEnvironmentVariable("STATE_DIRECTORY")
        );
        bool simulate = (top.Flag("simulate") ?? false) || overrides.Simulate;
        ClockSource clock = top.Choice<ClockSource>("clock") ?? (simulate ? ClockSource.System : ClockSource.Timesyncd);
        LogLevel logLevel = Level(top.Text("log_level"), top.LineOf("log_level")) ?? LogLevel.Information;
        logLevel = Level(overrides.LogLevel, 0) ?? logLevel;

        DistrictFile? district = districtPath is null
            ? null
            : mistakes.Try(LineOf("district", overrides.District), () => DistrictLoader.Load(districtPath));
        if (
            district is not null
            && cabinet is not null
            && mistakes.Try(LineOf("cabinet", overrides.Cabinet), () => district.SegmentOf(cabinet)) is null
        )
        {
            district = null;
        }

        BrokerSettings broker = BrokerReader.Read(top.Table("broker"), overrides.Broker, overrides.AllowPlain);
        HostSettings? host = top.Table("host") is var hostTable && top.Has("host") ? HostReader.Read(hostTable) : null;
        ConfigTable board = top.Table("board");
        string? gpioChip = board.Id("gpio_chip");
        bool isUnwired = !top.Has("bay") && !top.Has("display") && (simulate || overrides.Config is null);

        // A reload or a published file can change a cabinet's bays. That must not keep it from starting after a power cut.
        bool isInService = isStarting && state is not null && File.Exists(Path.Combine(state, SqliteStore.FileName));
        BoardWiring wiring = new WiringReader(isUnwired || isInService ? null : district, cabinet).Read(top, board);
        if (isUnwired && !simulate)
            mistakes.Add(0, "no wiring is known: give --config FILE, or --simulate");
        board.RefuseOtherKeys();
        top.RefuseOtherKeys();
        mistakes.ThrowIfAny();

        return new Settings(
            district!,
            cabinet!,
            isUnwired ? BoardWiring.ContactsAndLcd(district!.BaysOf(cabinet!)) : wiring,
            broker
        )
        {
            DistrictPath = districtPath,
            StateFolder = state,
            Simulate = simulate,
            GpioChip = gpioChip,
            Clock = clock,
            LogLevel = logLevel,
            Host = host,
        };

        int LineOf(string key, string? overridden) => overridden is null ? top.LineOf(key) : 0;

        string? Choose(string key, string? overridden, string? configured)
        {
            if ((overridden ?? configured) is null && !top.Has(key))
                mistakes.Add(overrides.Config is null ? 0 : 1, $"no {key} is given: use --{key}, or '{key}' in the config file");
            return overridden ?? configured;
        }

        LogLevel? Level(string? name, int line)
        {
            if (name is not null && LogLevels.Find(name) is null)
                mistakes.Add(line, LogLevels.Unknown(name));
            return name is null ? null : LogLevels.Find(name);
        }
    }
}
