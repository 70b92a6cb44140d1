using Kerbside.Controller.Configuration;
using Kerbside.Controller.StateFolders;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Domain.Signs;
using Kerbside.Hardware.Boards;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Emulation;
using Kerbside.Hardware.Simulation;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Controller.Hosting;

/// <summary><c>kerbsided check</c>: reads the config as the daemon would, and can try each part once.</summary>
internal static class ConfigCheck
{
    private const int Passed = 0;
    private const int FoundFaults = 1;

    /// <summary>Gives the exit code. A mistake in the config is thrown.</summary>
    public static int Run(Overrides overrides, bool probe, TextWriter output)
    {
        Settings settings = SettingsReader.Read(overrides);
        CheckStateFolder(settings, probe, output);
        foreach (string warning in settings.District.District.Warnings)
            output.WriteLine($"Warning: in the district file, {warning}.");

        int sensorCount = settings.Wiring.DescribeSensors().Count;
        int displayCount = settings.Wiring.DescribeDisplays().Count;
        output.WriteLine(
            $"No mistakes: cabinet {settings.Cabinet} of {settings.District.District.Id} ({settings.District.Hash}), "
                + $"with {Wording.Count(sensorCount, "sensor")} and {Wording.Count(displayCount, "display")}."
        );

        TimeZoneRules zone = settings.District.Zone;
        if (zone != TimeZoneRules.Utc)
            output.WriteLine($"Local time is that of {zone.Id} (rules {zone.Edition}).");

        CabinetSigns signs = new FrameComposer(settings.District, settings.Cabinet).Signs;
        foreach (string omission in settings.Wiring.DescribeOmissions(signs))
            output.WriteLine($"Warning: {omission}.");
        IReadOnlyList<DisplayFrame> dearestFrames = TrialFrames.Of(settings.District, settings.Cabinet, signs);
        foreach (string omission in UnshowablePrices.Describe(settings.Wiring, dearestFrames))
            output.WriteLine($"Warning: {omission}.");

        return probe ? ProbeParts(settings.Wiring, OpenPorts(settings, output), output) : Passed;
    }

    /// <summary>Writes a verdict on each part, and gives the exit code.</summary>
    public static int ProbeParts(BoardWiring wiring, IPorts ports, TextWriter output)
    {
        using var board = new Board(wiring, ports, TimeProvider.System, changed: () => { });
        board.Recheck();
        board.Step();

        IReadOnlyList<Fault> faults = board.Survey().Faults;
        foreach (BoardPart part in board.Description.Parts)
            output.WriteLine($"{part}: {VerdictOn(part, wiring, faults)}");
        return faults.Count == 0 ? Passed : FoundFaults;
    }

    private static void CheckStateFolder(Settings settings, bool probe, TextWriter output)
    {
        using var folder = new StateFolder(settings);
        folder.ThrowIfAnothers();
        if (probe && folder.FindRival() is { } rival)
            output.WriteLine($"Warning: {rival}, so the probe and it may disturb each other's chips.");
    }

    private static IPorts OpenPorts(Settings settings, TextWriter output) =>
        settings.Simulate ? new SimulatedBoard(settings.Wiring, BusTiming.Real) : Daemon.OpenPorts(settings, output.WriteLine);

    private static string VerdictOn(BoardPart part, BoardWiring wiring, IReadOnlyList<Fault> faults)
    {
        Fault? ownFault = faults.FirstOrDefault(fault => fault.Address == part.Address || IsOfAnInputOf(part, fault));
        if (ownFault is not null)
            return $"{ownFault.Problem}; {ownFault.Remedy}";

        Fault? busFault = faults.FirstOrDefault(fault => IsOfTheBusOf(part, fault));
        if (busFault is not null)
            return $"{busFault}; {busFault.Remedy}";

        if (wiring.DescribeReporters().Any(sensor => sensor.Address == part.Address))
            return "reports by MQTT, so it is not probed; once the daemon runs, ask it for sensors";

        string? muxAddress = wiring.MultiplexerAddressOf(part);
        bool isBehindFaultyMux = faults.Any(fault => fault.Address == muxAddress);
        return isBehindFaultyMux ? "out of reach" : "answers";
    }

    private static bool IsOfAnInputOf(BoardPart part, Fault fault) =>
        fault.Part == part.Part && fault.Address.StartsWith($"{part.Address} ", StringComparison.Ordinal);

    private static bool IsOfTheBusOf(BoardPart part, Fault fault) =>
        fault.Part == "bus" && part.Address.StartsWith($"{fault.Address} ", StringComparison.Ordinal);
}
