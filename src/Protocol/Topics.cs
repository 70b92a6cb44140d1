using System.Text;

namespace Kerbside.Protocol;

/// <summary>
/// A district's topics: <c>kerbside/v1/DISTRICT/CABINET/LEAF</c>. Each id has exactly one spelling, which is always one level.
/// </summary>
public sealed class Topics(string district)
{
    /// <summary>The start of every topic.</summary>
    public const string Root = "kerbside/v1/";

    /// <summary>The leaf that retains <see cref="Online"/>, <see cref="Stopped"/> or <see cref="Lost"/>.</summary>
    public const string Status = "status";

    /// <summary>The leaf that retains a cabinet's bays, for its peers.</summary>
    public const string State = "state";

    /// <summary>The leaf that retains the prices of a cabinet's free bays.</summary>
    public const string Prices = "prices";

    /// <summary>The leaf that retains a cabinet's faults and counters.</summary>
    public const string Health = "health";

    /// <summary>The leaf for the beginnings and ends of stays.</summary>
    public const string Events = "events";

    /// <summary>The leaf for log lines, while a technician has asked for them.</summary>
    public const string Log = "log";

    /// <summary>With a command's name after it, the leaf for requests.</summary>
    public const string Request = "request/";

    /// <summary>With a command's name after it, the leaf for answers.</summary>
    public const string Response = "response/";

    /// <summary>The status of a cabinet that is connected.</summary>
    public const string Online = "online";

    /// <summary>The status after a clean stop.</summary>
    public const string Stopped = "stopped";

    /// <summary>The status that a cabinet's will leaves.</summary>
    public const string Lost = "lost";

    /// <summary>The leaves on which a cabinet retains a message.</summary>
    public static IReadOnlyList<string> RetainedLeaves { get; } = [Status, State, Health, Prices];

    /// <summary>The start of all this district's topics.</summary>
    public string Prefix { get; } = $"{Root}{Escape(district)}/";

    /// <summary>A small retained note of the latest published district file. No cabinet's level starts with @.</summary>
    public string Offer { get; } = $"{Root}{Escape(district)}/@district/offer";

    /// <summary>The file itself, retained. A cabinet subscribes only for as long as it takes to fetch it.</summary>
    public string File { get; } = $"{Root}{Escape(district)}/@district/file";

    /// <summary>Like <see cref="Offer"/>, for a file that is to take effect at a set time.</summary>
    public string Next { get; } = $"{Root}{Escape(district)}/@district/next";

    /// <summary>Like <see cref="File"/>, for that one.</summary>
    public string NextFile { get; } = $"{Root}{Escape(district)}/@district/next-file";

    /// <summary>Who has published what, retained. Only tools read it.</summary>
    public string History { get; } = $"{Root}{Escape(district)}/@district/history";

    /// <summary>With a hash after it, the topic that retains a file which has been replaced. Only tools read it.</summary>
    public string PastFiles { get; } = $"{Root}{Escape(district)}/@district/past/";

    /// <summary>The leaf for a request that names its sender. An access list lets each login write only its own name.</summary>
    public static string RequestFrom(string login, string command) => $"{Request}{command}/{Escape(login)}";

    /// <summary>
    /// Percent-encodes whatever could make an id act as anything but one level of a topic or one word of an ACL.
    /// </summary>
    public static string Escape(string id)
    {
        var level = new StringBuilder(id.Length);
        foreach (char character in id)
        {
            if (IsUnsafe(character))
                level.Append(Uri.EscapeDataString(character.ToString()));
            else
                level.Append(character);
        }

        return level.ToString();
    }

    /// <summary>The district of any topic under <see cref="Root"/>.</summary>
    public static string DistrictOf(string topic)
    {
        string[] levels = topic[Root.Length..].Split('/');
        return Uri.UnescapeDataString(levels[0]);
    }

    /// <summary>The filter for one leaf of every cabinet in every district.</summary>
    public static string OfAllDistricts(string leaf) => $"{Root}+/+/{leaf}";

    /// <summary>Whether a filter matches a topic. Given a second filter, whether it matches all that that one does.</summary>
    public static bool Covers(string filter, string topic)
    {
        string[] wanted = filter.Split('/');
        string[] given = topic.Split('/');
        for (int level = 0; level < wanted.Length; level++)
        {
            if (wanted[level] == "#")
                return true;
            if (level == given.Length)
                return false;
            bool fitsWildcard = wanted[level] == "+" && given[level] != "#";
            if (!fitsWildcard && wanted[level] != given[level])
                return false;
        }

        return given.Length == wanted.Length;
    }

    /// <summary>One cabinet's topic.</summary>
    public string Of(string cabinet, string leaf) => $"{Prefix}{Escape(cabinet)}/{leaf}";

    /// <summary>The filter for one leaf of every cabinet.</summary>
    public string OfAll(string leaf) => $"{Prefix}+/{leaf}";

    /// <summary>The cabinet and leaf of one of this district's topics, or null for any other topic.</summary>
    public CabinetTopic? Split(string topic)
    {
        if (!topic.StartsWith(Prefix, StringComparison.Ordinal))
            return null;
        int slash = topic.IndexOf('/', Prefix.Length);
        if (slash < 0)
            return null;

        string level = topic[Prefix.Length..slash];
        string cabinet = Uri.UnescapeDataString(level);

        // Only the one true spelling counts, or an ACL for "a" could be passed by writing to "%61".
        if (Escape(cabinet) != level)
            return null;
        return new CabinetTopic(cabinet, topic[(slash + 1)..]);
    }

    private static bool IsUnsafe(char character)
    {
        bool hasMeaning = character is '/' or '+' or '#' or '%' or '@' or ':';
        bool isNoncharacter = character is (>= '\uFDD0' and <= '\uFDEF') or >= '\uFFFE';
        return hasMeaning || isNoncharacter || char.IsWhiteSpace(character);
    }
}
