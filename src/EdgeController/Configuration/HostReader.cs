using System.Net;
using Kerbside.Controller.Brokers;
using Kerbside.Links;
using Kerbside.Platform.Config;
using Kerbside.Protocol;

namespace Kerbside.Controller.Configuration;

/// <summary>Reads a config's <c>[host]</c>.</summary>
internal static class HostReader
{
    public static HostSettings? Read(ConfigTable table)
    {
        table.Require("listen");
        IPEndPoint? listen = null;
        if (table.Text("listen") is { } text && (!IPEndPoint.TryParse(text, out listen) || listen.Port == 0))
            table.Complain("listen", $"'{text}' is not an address and port such as 0.0.0.0:8883");
        (string? certificate, string? key) = BrokerReader.ReadIdentity(table);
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
                (login.Id("name"), login.Choice<Role>("role"), BrokerReader.ReadableFile(login, "password_file", BrokerSettings.ReadSecret)) is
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
}
