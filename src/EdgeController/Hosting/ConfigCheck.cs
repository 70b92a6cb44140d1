using Kerbside.Controller.Configuration;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Boards;

namespace Kerbside.Controller.Hosting;

/// <summary><c>kerbsided check</c>.</summary>
internal static class ConfigCheck
{
    public static int Run(Overrides overrides, bool probe, TextWriter output)
    {
        Settings settings = SettingsReader.Read(overrides);
        output.WriteLine(
            $"No mistakes: cabinet {settings.Cabinet} of {settings.District.District.Id} ({settings.District.Hash}), "
                + $"with {settings.Wiring.Sensors.Count} sensor(s) and {settings.Wiring.Displays.Count} display(s)."
        );
        if (!probe)
            return 0;

        using var board = new Board(
            settings.Wiring,
            Daemon.OpenPorts(settings, output.WriteLine),
            TimeProvider.System,
            () => { }
        );
        board.Recheck();
        board.Step();
        IReadOnlyList<Fault> faults = board.Survey().Faults;
        foreach ((string part, string address) in settings.Wiring.Parts)
        {
            Fault? own = faults.FirstOrDefault(fault => fault.Address == address);
            Fault? mux = faults.FirstOrDefault(fault =>
                settings.Wiring.Chips.Any(chip =>
                    $"{chip}" == address
                    && chip.Mux is { } behind
                    && $"{chip with { Address = behind.Address, Mux = null }}" == fault.Address
                )
            );
            output.WriteLine(
                $"{part} at {address}: "
                    + (
                        own is not null ? $"{own.Problem}; {own.Remedy}"
                        : mux is not null ? "out of reach"
                        : "answers"
                    )
            );
        }

        return faults.Count == 0 ? 0 : 1;
    }
}
