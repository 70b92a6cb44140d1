using System.Net;
using Kerbside.Controller.Links;
using Kerbside.Controller.Protocol;

namespace Kerbside.Controller.Configuration;

/// <summary>Reads the <c>[broker]</c> table of a config or a profile, and a config's <c>[host]</c>.</summary>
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

    public static HostSettings? ReadHost(ConfigTable table)
    {
        table.Require("listen");
        IPEndPoint? listen = null;
        if (table.Text("listen") is { } text && (!IPEndPoint.TryParse(text, out listen) || listen.Port == 0))
            table.Complain("listen", $"'{text}' is not an address and port such as 0.0.0.0:8883");
        (string? certificate, string? key) = ReadIdentity(table);
        if (
            table.Flag("allow_plain") != true
            && !table.Has("cert_file")
            && listen is not null
            && !IPAddress.IsLoopback(listen.Address)
        )
        {
            table.Complain(
                "listen",
                "this would listen beyond loopback unencrypted; give cert_file and key_file, or set allow_plain = true"
            );
        }

        List<Login> logins = [];
        foreach (ConfigTable login in table.Tables("login"))
        {
            login.Require("name", "role", "password_file");
            if (
                (login.Id("name"), login.Choice<Role>("role"), ReadableFile(login, "password_file", BrokerSettings.ReadSecret)) is
                ({ } name, { } role, { } file)
            )
            {
                if (logins.Exists(other => other.Name == name))
                    login.Complain("name", $"login '{name}' is given twice");
                if (BrokerSettings.ReadSecret(file).Length == 0)
                    login.Complain("password_file", $"{file} is empty");
                logins.Add(new Login(name, role, file));
            }

            login.RefuseOtherKeys();
        }

        if (!table.Has("login"))
            table.Complain("login", "a hosted broker needs at least one [[host.login]]");
        table.RefuseOtherKeys();
        return listen is null ? null : new HostSettings(listen, logins, certificate, key);
    }

    private static (string? Certificate, string? Key) ReadIdentity(ConfigTable table)
    {
        if (table.Has("cert_file") || table.Has("key_file"))
            table.Require("cert_file", "key_file");
        string? certificate = ReadableFile(table, "cert_file", Certificates.Read);
        return (
            certificate,
            ReadableFile(table, "key_file", key => certificate is null ? key : Certificates.ReadWithKey(certificate, key))
        );
    }

    private static string? ReadableFile(ConfigTable table, string key, Func<string, object> read) =>
        table.Path(key) is { } path && table.Mistakes.Try(table.LineOf(key), () => read(path)) is not null ? path : null;
}
