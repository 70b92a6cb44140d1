using System.Text.Json.Serialization;

namespace Kerbside.Workbench.Fleet.Exports.Formats;

/// <summary>What a zone allows, and at what rate.</summary>
internal sealed record CdsPolicy(Guid CurbPolicyId, long PublishedDate, int Priority, IReadOnlyList<CdsPolicy.Rule> Rules)
{
    internal sealed record Rule(
        string Activity,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<Charge>? Rate
    );

    internal sealed record Charge(int Rate, string RateUnit);
}
