using System.Text.Json.Nodes;
using Kerbside.Controller.Cabinets;
using Kerbside.Domain.Boards;
using Kerbside.Domain.Inputs;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Simulation;
using Kerbside.Hardware.Wiring;
using Kerbside.Protocol;

namespace Kerbside.Controller.Commands;

/// <summary>Moves cars and breaks parts on a simulated board, and says what its displays show.</summary>
internal sealed class SimulateCommand(Cabinet cabinet, BoardWiring wiring, SimulatedBoard? board)
{
    public Command Command => new("simulate", Run, Effect.Simulated);

    private JsonObject Run(Request request)
    {
        if (board is null)
            throw new InputException("this cabinet has real hardware; simulate needs --simulate");
        bool? occupied = request.OptionalFlag("occupied");
        InjectedFault? fault = request.OptionalText("fault") is not { } name
            ? null
            : EnumNames.Find<InjectedFault>(name)
                ?? throw new InputException($"unknown fault '{name}'; choose from {EnumNames.All<InjectedFault>()}");
        string? bay =
            request.OptionalText("bay") is null && occupied is null ? null : BayCommands.Own(cabinet, request.Text("bay")).Id;
        if (bay is not null && !board.Has(bay))
            throw new InputException($"bay '{bay}' has no sensor");
        if (bay is not null && occupied is null && fault is null)
            throw new InputException("give 'occupied' (true or false) or 'fault'");
        if (bay is null && fault is null && request.OptionalFlag("look") != true)
            throw new InputException("give 'bay' and 'occupied', or a 'fault', or \"look\": true to read the displays");

        I2cPlace? chip = request.OptionalText("chip") is { } address ? ChipAt(address) : null;
        if (fault is { } injected && chip is not null)
            board.Inject(chip, injected);
        else if (fault is not null)
            board.Inject(bay ?? throw new InputException("a fault needs a 'bay' or a 'chip'"), fault.Value);
        if (occupied is { } hasCar)
            board.Park(bay!, hasCar);
        return new JsonObject
        {
            // A change takes a debounce to reach them, so after one they would only mislead.
            ["displays"] =
                bay is null && fault is null
                    ? Json.List(Enumerable.Range(0, wiring.Displays.Count), display => Json.List(board.Read(display)))
                    : null,
        };
    }

    private I2cPlace ChipAt(string address) =>
        wiring.Chips.FirstOrDefault(place => $"{place}" == address)
        ?? throw new InputException($"no chip is at '{address}'; choose from {string.Join(", ", wiring.Chips)}");
}
