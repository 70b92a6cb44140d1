using Kerbside.Domain.Inputs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Retiring;

namespace Kerbside.Workbench.Fleet;

internal sealed class RetireVerb(Verb verb)
{
    private readonly Func<string> _cabinet = verb.Argument("CABINET", "Its id.");
    private readonly BrokerOptions _broker = new(verb);

    public static Verb Create()
    {
        var verb = new Verb(
            "retire",
            "Clear what the broker retains of a cabinet that has been removed from the district.",
            "c8 --profile fleet/operator/profile.toml"
        );
        return verb.Does(new RetireVerb(verb).RunAsync);
    }

    private async Task<int> RunAsync(Terminal terminal, CancellationToken cancel)
    {
        FleetAccess access = await _broker.Read().WithDistrictIdAsync();
        var retirement = new Retirement(access, _cabinet());
        int cleared = await retirement.ClearAsync(terminal.Remark);
        if (cleared == 0)
            terminal.Say($"The broker retains nothing of cabinet '{_cabinet()}'.");
        else
            terminal.Say($"Cleared {Wording.Count(cleared, "retained message")}. Now run kerbside provision --revoke on it.");
        return 0;
    }
}
