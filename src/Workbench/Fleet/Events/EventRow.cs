using Kerbside.Protocol;
using Kerbside.Protocol.Excerpts;
using Kerbside.Protocol.Payloads;

namespace Kerbside.Workbench.Fleet.Events;

/// <summary>An event as the archive keeps it: the payload as it came, and the few fields by which it is found.</summary>
internal sealed record EventRow(string Id, string District, string Cabinet, string Type, long Time, string Stay, string Text)
{
    /// <summary>
    /// Null unless this is an event of the cabinet on whose topic it came. Unknown fields and types are welcome.
    /// </summary>
    public static EventRow? From(Message message)
    {
        string district = Topics.DistrictOf(message.Topic);
        if (new Topics(district).Split(message.Topic) is not { Leaf: Topics.Events } topic)
            return null;
        if (message.Payload.Length > Limits.RequestBytes)
            return null;

        EventExcerpt? excerpt = Payload.Json.Read<EventExcerpt>(message.Payload);
        if (excerpt?.Type is null)
            return null;
        if (!Guid.TryParse(excerpt.Id, out Guid uuid))
            return null;
        if (EpochMilliseconds.ToTime(excerpt.Time) is not { } time)
            return null;
        if (excerpt.Cabinet is not null && excerpt.Cabinet != topic.Cabinet)
            return null;

        string id = uuid.ToString();
        string stay = excerpt.StayId ?? id;
        return new EventRow(id, district, topic.Cabinet, excerpt.Type, time.ToUnixTimeMilliseconds(), stay, message.Text);
    }
}
