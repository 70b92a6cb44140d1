using System.Text.Json.Serialization;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Reports;

/// <summary>What a cabinet retains on <c>prices</c>. Believe it only while the cabinet is online.</summary>
/// <param name="Prices">Each free bay's price, in minor units an hour.</param>
/// <param name="Parked">The car in each taken bay. Null if there is none, and from a cabinet of release 0.1.0.</param>
public sealed record PricesPayload(
    [property: JsonConverter(typeof(PriceListConverter))] IReadOnlyDictionary<string, long> Prices,
    [property: JsonConverter(typeof(ParkedListConverter)), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        IReadOnlyDictionary<string, ParkedCar>? Parked = null
);
