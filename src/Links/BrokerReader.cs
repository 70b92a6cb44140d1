using Kerbside.Platform.Config;

namespace Kerbside.Links;

/// <summary>Reads the <c>[broker]</c> table of a config or a profile.</summary>
internal static class BrokerReader
{
    public static BrokerSettings Read(ConfigTable table, string? urlOverride, bool allowPlain)
    {
        allowPlain |= table.Flag("allow_plain") ?? false;
        string[] urls = table.Texts("url");
        int line = urlOverride is null ? table.LineOf("url") : 0;
        string howToAllow = urlOverride is null ? "set allow_plain = true" : "add --allow-plain";
        BrokerAddress[] addresses =
        [
            .. (urlOverride?.Split(',') ?? urls)
                .Select(url => table.Mistakes.Try(line, () => BrokerAddress.Parse(url, allowPlain, howToAllow)))
                .OfType<BrokerAddress>(),
        ];

        string? protocol = table.Id("protocol");
        if (protocol is not (null or "5" or "3.1.1"))
            table.Complain("protocol", $"unknown protocol '{protocol}'; choose \"5\" or \"3.1.1\"");
        (string? certificate, string? key) = ReadIdentity(table);
        var settings = new BrokerSettings(addresses)
        {
            UsesMqtt311 = protocol == "3.1.1",
            Username = table.Text("username"),
            PasswordFile = ReadableFile(table, "password_file", BrokerSettings.ReadSecret),
            CaFile = ReadableFile(table, "ca_file", Certificates.Read),
            CertFile = certificate,
            KeyFile = key,
        };
        if (table.Has("password_file"))
            table.Require("username");
        table.RefuseOtherKeys();
        return settings;
    }

    public static (string? Certificate, string? Key) ReadIdentity(ConfigTable table)
    {
        if (table.Has("cert_file") || table.Has("key_file"))
            table.Require("cert_file", "key_file");
        string? certificate = ReadableFile(table, "cert_file", Certificates.Read);
        return (
            certificate,
            ReadableFile(table, "key_file", key => certificate is null ? key : Certificates.ReadWithKey(certificate, key))
        );
    }

    public static string? ReadableFile(ConfigTable table, string key, Func<string, object> read) =>
        table.Path(key) is { } path && table.Mistakes.Try(table.LineOf(key), () => read(path)) is not null ? path : null;
}
