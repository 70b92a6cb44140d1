using System.Collections.Concurrent;
using System.Security.Cryptography.X509Certificates;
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
    private const string DistrictKey = "district";
    private const int MostDistrictsListed = 40;

    /// <summary>The name by which the broker is likely to know this tool, if it has one.</summary>
    public string? ReadLogin()
    {
        using X509Certificate2? certificate = Broker.Identity?.ReadCertificate();
        string? commonName = certificate?.GetNameInfo(X509NameType.SimpleName, forIssuer: false);
        return Broker.Username ?? (string.IsNullOrEmpty(commonName) ? null : commonName);
    }

    /// <summary>The same, with the district's id found if it was not given.</summary>
    public async Task<FleetAccess> WithDistrictIdAsync()
    {
        Topics topics = await FindTopicsAsync();
        return this with { DistrictId = Topics.DistrictOf(topics.Prefix) };
    }

    /// <summary>Reads a profile, as <c>kerbside provision</c> writes it.</summary>
    public static FleetAccess Read(string profile, string? url, bool allowPlain)
    {
        var mistakes = new Mistakes(profile);
        ConfigTable top = TomlReader.Read(mistakes);
        DistrictFile? file = null;
        if (top.Path(DistrictKey) is { } path)
            file = mistakes.Try(top.LineOf(DistrictKey), () => DistrictLoader.Load(path));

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

        string[] districts = await ListDistrictsAsync();
        if (districts.Length == 0)
            throw new InputException($"no cabinet has been online at {Broker.Addresses[0]}");
        if (districts.Length == 1)
            return new Topics(districts[0]);

        string choices = string.Join(", ", districts.Take(MostDistrictsListed));
        throw new InputException($"choose a district with --district: {Terminal.Plain(choices)}");
    }

    private async Task<string[]> ListDistrictsAsync()
    {
        var topics = new ConcurrentQueue<string>();
        LinkPlan plan = FleetLink.Listening(Topics.OfAllDistricts(Topics.Status));
        await using FleetLink link = await FleetLink.OpenAsync(Broker, plan, message => topics.Enqueue(message.Topic));
        return [.. topics.Select(Topics.DistrictOf).Distinct().Order()];
    }
}
