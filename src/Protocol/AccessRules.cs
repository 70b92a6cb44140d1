using Kerbside.Protocol.Commands;

namespace Kerbside.Protocol;

/// <summary>Who may read and write which topics. Mosquitto's ACL file and the hosted broker are both made from these.</summary>
/// <param name="Read">The filters that may be subscribed to.</param>
/// <param name="Write">The filters that may be published to.</param>
public sealed record AccessRules(IReadOnlyList<string> Read, IReadOnlyList<string> Write)
{
    private static readonly string[] CabinetLeaves =
    [
        Topics.Status,
        Topics.State,
        Topics.Prices,
        Topics.Health,
        Topics.Events,
        Topics.Log,
        Topics.Response + "#",
    ];

    /// <summary>The rules of one login.</summary>
    /// <param name="role">What it is for.</param>
    /// <param name="name">A cabinet's id, or else the name by which the broker knows the login.</param>
    /// <param name="topics">The district's.</param>
    /// <param name="sensorTopics">
    /// The filters that a cabinet may read, or that <see cref="Role.Sensors"/> may write. One that could reach the cabinets' own
    /// topics is never granted.
    /// </param>
    public static AccessRules For(Role role, string name, Topics topics, params IEnumerable<string> sensorTopics)
    {
        string[] ofSensors = [.. sensorTopics.Where(IsForSensors)];
        string everything = topics.Prefix + "#";
        string[] requests = [topics.OfAll(Topics.Request + "+"), topics.OfAll(Topics.RequestFrom(name, command: "+"))];
        string[] files = [topics.Offer, topics.File, topics.Next, topics.NextFile, topics.History, topics.PastFiles + "+"];

        // So that a retired cabinet's can be cleared. An access list cannot allow only empty messages.
        IEnumerable<string> retained = Topics.RetainedLeaves.Select(topics.OfAll);
        return role switch
        {
            Role.Cabinet => ForCabinet(name, topics, ofSensors),
            Role.Operator => new AccessRules([everything], [.. requests, .. files, .. retained]),
            Role.Technician => new AccessRules([everything], requests),
            Role.Viewer => new AccessRules([everything], [topics.OfAll(Topics.Request + CommandNames.Events)]),
            Role.Sensors => new AccessRules(Read: [], ofSensors),
        };
    }

    /// <summary>Whether a filter keeps clear of the topics of every district, and of the broker's own.</summary>
    public static bool IsForSensors(string filter)
    {
        string[] levels = filter.Split('/');
        bool startsWithWildcard = levels[0] is "+" or "#";
        string firstTwoLevels = string.Join('/', levels.Take(2));
        return !startsWithWildcard && !filter.StartsWith('$') && !Topics.Covers(firstTwoLevels, Topics.Root.TrimEnd('/'));
    }

    private static AccessRules ForCabinet(string cabinet, Topics topics, string[] sensorTopics)
    {
        string[] read =
        [
            topics.OfAll(Topics.State),
            topics.OfAll(Topics.Status),
            topics.Of(cabinet, Topics.Request + "+"),
            topics.Of(cabinet, Topics.Request + "+/+"),
            topics.Offer,
            topics.File,
            topics.Next,
            topics.NextFile,
            .. sensorTopics,
        ];
        string[] write = [.. CabinetLeaves.Select(leaf => topics.Of(cabinet, leaf))];
        return new AccessRules(read, write);
    }
}
