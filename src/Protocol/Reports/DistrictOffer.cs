using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Reports;

/// <summary>What is retained on <see cref="Topics.Offer"/> and <see cref="Topics.Next"/>: a published district file.</summary>
/// <param name="Revision">It only rises, so a broker that is restored from a backup cannot roll a tariff back.</param>
/// <param name="Hash">The file's.</param>
public sealed record DistrictOffer(long Revision, string Hash)
{
    /// <summary>For the next file, when it takes effect, in epoch milliseconds.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? At { get; init; }

    /// <summary>Who published it, by their own account.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? By { get; init; }
}
