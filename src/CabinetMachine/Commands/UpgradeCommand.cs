using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Requests;
using Kerbside.CabinetMachine.Upgrades;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol.Commands;

namespace Kerbside.CabinetMachine.Commands;

/// <summary>Hands the installer a version. The daemon can tell it nothing else, and installs nothing itself.</summary>
internal sealed class UpgradeCommand(UpgradeWatch watch)
{
    public Command Command => new(CommandNames.Upgrade, Effect.Passing, Upgrade);

    private Outcome Upgrade(Request request, Moment now)
    {
        if (!request.IsOperatorsOrder)
            throw new InputException("only an operator may upgrade a cabinet, and not by a request: use kerbside upgrade");

        string version = request.Arguments<UpgradeOrder>().Upgrade;
        if (!UpgradeOrder.IsVersion(version))
            throw new InputException("'upgrade' must be a version, such as 0.2.0");

        return Outcome.After<CallResult.UpgradeAsked>(new HostCall.AskForUpgrade(version), Answer);

        Outcome Answer(CallResult.UpgradeAsked asked)
        {
            if (asked.Refusal is not null)
                throw new InputException(asked.Refusal);

            watch.NoteAsked(now.Monotonic);
            return Outcome.Of(new UpgradeResult(version, asked.Attempt));
        }
    }
}
