using System.Collections.Concurrent;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Platform.Config;
using Kerbside.Platform.Files;
using Kerbside.Protocol;
using Kerbside.Workbench.CommandLine;

namespace Kerbside.Workbench.Fleet.Connections;

/// <summary>How a tool reaches a district.</summary>
/// <param name="Broker">Where, and as whom.</param>
/// <param name="DistrictId">Null if it was not given.</param>
/// <param name="File">The district file, if one is at hand.</param>
internal sealed record FleetAccess(BrokerSettings Broker, string? DistrictId, DistrictFile? File = null)
{
    /// <summary>Reads a profile, as <c>kerbside provision</c> writes it.</summary>
    public static FleetAccess Read(string profile, string? url, bool allowPlain)
    {
        var mistakes = new Mistakes(profile);
        ConfigTable top = TomlReader.Read(mistakes);
        DistrictFile? file = top.Path("district") is { } path
            ? mistakes.Try(top.LineOf("district"), () => DistrictLoader.Load(path))
            : null;
        BrokerSettings broker = BrokerReader.Read(top.Table("broker"), url, allowPlain);
        top.RefuseOtherKeys();
        mistakes.ThrowIfAny();
        return new FleetAccess(broker, file?.District.Id, file);
    }

    /// <summary>The district's topics. With no id given, the broker must have exactly one district.</summary>
    public async Task<Topics> FindTopicsAsync()
    {
        if (DistrictId is not null)
            return new Topics(DistrictId);
        var found = new ConcurrentDictionary<string, bool>();
        await using FleetLink link = await FleetLink.OpenAsync(
            Broker,
            FleetLink.Listening($"{Topics.Root}+/+/{Topics.Status}"),
            message => found[Topics.DistrictOf(message.Topic)] = true
        );
        return found.Count == 1
            ? new Topics(found.Keys.Single())
            : throw new InputException(
                found.IsEmpty
                    ? $"no cabinet has been online at {Broker.Addresses[0]}"
                    : $"choose a district with --district: {Terminal.Plain(string.Join(", ", found.Keys.Order().Take(40)))}"
            );
    }
}
