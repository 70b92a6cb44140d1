using System.Text.Json;

namespace Kerbside.Pricing.Districts;

/// <summary>A value in a district file that knows its own path, so that every complaint can name it.</summary>
internal readonly record struct JsonPlace(JsonElement Value, string Path)
{
    public JsonPlace this[string name] => Optional(name) ?? throw new DistrictException(PathOf(name), "it is missing");

    public JsonPlace? Optional(string name) =>
        Of(JsonValueKind.Object, "an object").TryGetProperty(name, out JsonElement child) && child.ValueKind != JsonValueKind.Null
            ? new JsonPlace(child, PathOf(name))
            : null;

    public IEnumerable<JsonPlace> Items()
    {
        string path = Path;
        return Of(JsonValueKind.Array, "a list").EnumerateArray().Select((item, i) => new JsonPlace(item, $"{path}[{i}]"));
    }

    public string Text() => Of(JsonValueKind.String, "text in quotes").GetString()!;

    public double Number() =>
        Of(JsonValueKind.Number, "a number").TryGetDouble(out double value) && double.IsFinite(value)
            ? value
            : throw Fault("the number is too large");

    public long Whole() =>
        Of(JsonValueKind.Number, "a whole number").TryGetDecimal(out decimal value)
        && decimal.IsInteger(value)
        && value is >= long.MinValue and <= long.MaxValue
            ? (long)value
            : throw Fault($"{Value.GetRawText()} is not a whole number of at most 64 bits");

    public Rate Rate() =>
        Number() is var value && double.IsInteger(value) && value is >= 0 and <= DistrictRules.MaxMinorUnits
            ? new Rate((int)value)
            : throw Fault($"{Value.GetRawText()} is not a whole number of minor units from 0 up, such as 250 for 2.50");

    public TimeSpan Seconds() =>
        Number() is >= 0 and <= 86_400 and var value ? TimeSpan.FromSeconds(value) : throw Fault("give from 0 to 86400 seconds");

    /// <summary>Refuses other keys, for places where ignoring a mistyped one would silently change prices.</summary>
    public JsonPlace WithOnly(params string[] known)
    {
        foreach (JsonProperty property in Of(JsonValueKind.Object, "an object").EnumerateObject())
        {
            if (!known.Contains(property.Name))
                throw new DistrictException(PathOf(property.Name), $"unknown key; the keys are {string.Join(", ", known)}");
        }

        return this;
    }

    public DistrictException Fault(string cause) => new(Path.Length == 0 ? "the top level" : Path, cause);

    private string PathOf(string name) => Path.Length == 0 ? name : $"{Path}.{name}";

    private JsonElement Of(JsonValueKind kind, string expected) =>
        Value.ValueKind == kind
            ? Value
            : throw Fault($"expected {expected}, found {Value.ValueKind.ToString().ToLowerInvariant()}");
}
