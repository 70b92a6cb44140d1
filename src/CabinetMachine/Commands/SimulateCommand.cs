using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Requests;
using Kerbside.CabinetMachine.Streets;
using Kerbside.Domain.Boards;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol.Commands;

namespace Kerbside.CabinetMachine.Commands;

/// <summary>Moves cars and breaks parts on a simulated board, and says what its displays show.</summary>
internal sealed class SimulateCommand(BoardDescription board, StreetState street, OutputBuilder output)
{
    public Command Command => new(CommandNames.Simulate, Effect.Simulated, Run);

    private static InjectedFault? FaultOf(SimulateArguments arguments)
    {
        if (arguments.Fault is null)
            return null;

        InjectedFault? fault = EnumNames.Find<InjectedFault>(arguments.Fault);
        if (fault is null)
            throw new InputException($"unknown fault '{arguments.Fault}'; choose from {EnumNames.All<InjectedFault>()}");
        return fault;
    }

    private Outcome Run(Request request, Moment now)
    {
        if (!board.IsSimulated)
            throw new InputException("this cabinet has real hardware; simulate needs --simulate");

        SimulateArguments arguments = request.Arguments<SimulateArguments>();
        InjectedFault? fault = FaultOf(arguments);
        string? bay = BayOf(arguments);
        bool changesNothing = bay is null && fault is null;
        if (changesNothing && arguments.Look != true)
            throw new InputException("give 'bay' and 'occupied', or a 'fault', or \"look\": true to read the displays");
        if (arguments.Chip is not null && !board.ChipAddresses.Contains(arguments.Chip))
            throw new InputException($"no chip is at '{arguments.Chip}'; choose from {string.Join(", ", board.ChipAddresses)}");

        if (changesNothing)
            return Outcome.After<CallResult.DisplaysRead>(new HostCall.ReadDisplays(), Report);
        if (bay is null && arguments.Chip is null)
            throw new InputException("a fault needs a 'bay' or a 'chip'");

        output.Call(new HostCall.Simulate(new SimulatedChange(bay, arguments.Occupied, arguments.Chip, fault)));

        // A change takes a debounce to reach the displays, so after one they would only mislead.
        return Outcome.Of(new SimulateResult(Displays: null));
    }

    private static Outcome Report(CallResult.DisplaysRead read) => Outcome.Of(new SimulateResult(read.Displays));

    private string? BayOf(SimulateArguments arguments)
    {
        if (arguments.Bay is null && arguments.Occupied is null)
            return null;

        string bay = Arguments.OwnBay(street, arguments.Bay).Id;
        if (!board.Sensors.Any(sensor => sensor.Bay == bay))
            throw new InputException($"bay '{bay}' has no sensor");
        if (arguments.Occupied is null && arguments.Fault is null)
            throw new InputException("give 'occupied' (true or false) or 'fault'");
        return bay;
    }
}
