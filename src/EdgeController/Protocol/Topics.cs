using System.Text;

namespace Kerbside.Controller.Protocol;

/// <summary>A district's topics: <c>kerbside/v1/DISTRICT/CABINET/LEAF</c>.</summary>
internal sealed class Topics(string district)
{
    public const string Root = "kerbside/v1/";
    public const string Status = "status";
    public const string State = "state";
    public const string Prices = "prices";
    public const string Health = "health";
    public const string Events = "events";
    public const string Log = "log";
    public const string Request = "request/";
    public const string Response = "response/";

    public const string Online = "online";
    public const string Stopped = "stopped";
    public const string Lost = "lost";

    public string Prefix { get; } = $"{Root}{Escape(district)}/";

    /// <summary>A small retained note of the latest published district file. No cabinet's level starts with @.</summary>
    public string Offer => Prefix + "@district/offer";

    /// <summary>The file itself, retained. A cabinet subscribes only for as long as it takes to fetch it.</summary>
    public string File => Prefix + "@district/file";

    /// <summary>Percent-encodes whatever could make an id act as anything but one level of a topic or one word of an ACL.</summary>
    public static string Escape(string id)
    {
        var level = new StringBuilder(id.Length);
        foreach (char c in id)
        {
            bool isUnsafe =
                c is '/' or '+' or '#' or '%' or '@' or ':' or (>= '\uFDD0' and <= '\uFDEF') or >= '\uFFFE'
                || char.IsWhiteSpace(c);
            level.Append(isUnsafe ? Uri.EscapeDataString(c.ToString()) : c);
        }

        return level.ToString();
    }

    /// <summary>The district of any topic under <see cref="Root"/>.</summary>
    public static string DistrictOf(string topic) => Uri.UnescapeDataString(topic[Root.Length..].Split('/')[0]);

    public string Of(string cabinet, string leaf) => $"{Prefix}{Escape(cabinet)}/{leaf}";

    public string OfAll(string leaf) => $"{Prefix}+/{leaf}";

    /// <summary>The cabinet and leaf of one of this district's topics.</summary>
    public (string Cabinet, string Leaf)? Split(string topic)
    {
        int slash = topic.StartsWith(Prefix, StringComparison.Ordinal) ? topic.IndexOf('/', Prefix.Length) : -1;
        if (slash < 0)
            return null;
        string level = topic[Prefix.Length..slash];
        string cabinet = Uri.UnescapeDataString(level);

        // Only the one true spelling counts, or an ACL for "a" could be passed by writing to "%61".
        return Escape(cabinet) == level ? (cabinet, topic[(slash + 1)..]) : null;
    }
}
