namespace Kerbside.Controller.Protocol;

internal enum Role
{
    Cabinet,
    Operator,
    Technician,
    Viewer,
}

/// <summary>Who may read and write which topics. Mosquitto's ACL file and the hosted broker are both made from these.</summary>
internal sealed record AccessRules(string[] Read, string[] Write)
{
    public static AccessRules For(Role role, string name, Topics topics)
    {
        string[] everything = [topics.Prefix + "#"];
        string requests = topics.OfAll(Topics.Request + "+");
        string[] ownLeaves =
        [
            Topics.Status,
            Topics.State,
            Topics.Prices,
            Topics.Health,
            Topics.Events,
            Topics.Log,
            Topics.Response + "#",
        ];
        return role switch
        {
            Role.Cabinet => new(
                [
                    topics.OfAll(Topics.State),
                    topics.OfAll(Topics.Status),
                    topics.Of(name, Topics.Request + "+"),
                    topics.Offer,
                    topics.File,
                ],
                [.. ownLeaves.Select(leaf => topics.Of(name, leaf))]
            ),
            Role.Operator => new(everything, [requests, topics.Offer, topics.File]),
            Role.Technician => new(everything, [requests]),
            _ => new(everything, []),
        };
    }
}
