using System.Text;
using Kerbside.Protocol.Serialization;

namespace Kerbside.CabinetMachine.Saved;

/// <summary>Writes and reads the documents in a store.</summary>
public static class SavedJson
{
    // An audit entry holds a request, and so nests deeper than any payload.
    private const int MaxDepth = 64;

    private static readonly JsonFormat Format = new(SavedContext.Default);

    /// <summary>Whether this could be a fact or an audit entry. A store that holds anything else is damaged.</summary>
    public static bool IsSound(string document) => JsonObjects.Parse(Encoding.UTF8.GetBytes(document), MaxDepth) is not null;

    /// <summary>One write to a store, on one line. It does not say which events have been delivered.</summary>
    public static string WriteRecords(Records records) => Write(records);

    /// <summary>Null if the line is not whole.</summary>
    public static Records? ReadRecords(string line) => Read<Records>(line);

    internal static string Write<T>(T value) => Format.Write(value);

    internal static T? Read<T>(string document)
        where T : class => Format.Read<T>(Encoding.UTF8.GetBytes(document), MaxDepth);
}
