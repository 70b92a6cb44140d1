using Kerbside.Platform.Config;

namespace Kerbside.Hardware.Config;

/// <summary>Which bay has each pin, topic or other address that can serve only one.</summary>
internal sealed class SensorAddressClaims
{
    private readonly Dictionary<string, Owner> _owners = [];

    /// <summary>Notes a mistake, on the line of <paramref name="key"/>, if an earlier bay has this address.</summary>
    public void Claim(ConfigTable table, string key, string address, string bay)
    {
        if (_owners.TryGetValue(address, out Owner? owner))
            table.Complain(key, $"{address} is used twice: bay '{owner.Bay}' has it on line {owner.Line}");
        else
            _owners[address] = new Owner(bay, table.LineOf(key));
    }

    private sealed record Owner(string Bay, int Line);
}
