using Kerbside.Platform.Config;
using Kerbside.Platform.Files;

namespace Kerbside.Links;

/// <summary>Reads the <c>[broker]</c> table of a config or a profile.</summary>
public static class BrokerReader
{
    /// <summary>Notes each mistake in the table, and gives what could be read.</summary>
    /// <param name="table">The table.</param>
    /// <param name="urlOverride">URLs from a flag, with commas between them. They replace the table's.</param>
    /// <param name="allowPlain">Whether a flag allows <c>mqtt://</c> beyond loopback.</param>
    public static BrokerSettings Read(ConfigTable table, string? urlOverride, bool allowPlain)
    {
        bool tableAllowsPlain = table.Flag("allow_plain") == true;
        List<BrokerAddress> addresses = ReadAddresses(table, urlOverride, allowPlain || tableAllowsPlain);

        string? protocol = table.Id("protocol");
        if (protocol is not (null or "5" or "3.1.1"))
            table.Complain("protocol", $"unknown protocol '{protocol}'; choose \"5\" or \"3.1.1\"");

        TlsIdentity? identity = TlsIdentity.Read(table);
        var settings = new BrokerSettings(addresses)
        {
            UsesMqtt311 = protocol == "3.1.1",
            Username = table.Text("username"),
            PasswordFile = table.ReadablePath("password_file", TextFile.ReadSecret),
            CaFile = table.ReadablePath("ca_file", Certificates.Read),
            CertFile = identity?.CertFile,
            KeyFile = identity?.KeyFile,
        };
        if (table.Has("password_file"))
            table.Require("username");
        table.RefuseOtherKeys();
        return settings;
    }

    private static List<BrokerAddress> ReadAddresses(ConfigTable table, string? urlOverride, bool allowPlain)
    {
        string[] urls = table.Texts("url");
        int line = table.LineOf("url");
        string howToAllow = "set allow_plain = true";
        if (urlOverride is not null)
        {
            urls = urlOverride.Split(',');
            line = Mistakes.NoLine;
            howToAllow = "add --allow-plain";
        }

        List<BrokerAddress> addresses = [];
        foreach (string url in urls)
        {
            BrokerAddress? address = table.Mistakes.Try(line, () => BrokerAddress.Parse(url, allowPlain, howToAllow));
            if (address is not null)
                addresses.Add(address);
        }

        return addresses;
    }
}
