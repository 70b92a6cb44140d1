namespace Kerbside.Protocol.Reports;

/// <summary>What is retained on <see cref="Topics.Offer"/>: the latest district file that was published.</summary>
/// <param name="Revision">It only rises, so a broker that is restored from a backup cannot roll a tariff back.</param>
/// <param name="Hash">The file's.</param>
public sealed record DistrictOffer(long Revision, string Hash);
