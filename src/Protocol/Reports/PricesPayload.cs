using System.Text.Json.Serialization;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Reports;

/// <summary>What a cabinet retains on <c>prices</c>. Believe it only while the cabinet is online.</summary>
/// <param name="Prices">Each free bay's price, in minor units an hour.</param>
public sealed record PricesPayload(
    [property: JsonConverter(typeof(PriceListConverter))] IReadOnlyDictionary<string, long> Prices
);
