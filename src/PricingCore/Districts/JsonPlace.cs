using System.Text.Json;

namespace Kerbside.Pricing.Districts;

/// <summary>A value in a district file that knows its own path, so that every complaint can name it.</summary>
internal readonly record struct JsonPlace(JsonElement Value, string Path)
{
    public JsonPlace this[string name]
    {
        get
        {
            if (Optional(name) is not { } child)
                throw new DistrictException(PathOf(name), "it is missing");
            return child;
        }
    }

    /// <summary>Null if the key is missing, or its value is null.</summary>
    public JsonPlace? Optional(string name)
    {
        Expect(JsonValueKind.Object, "an object");
        if (!Value.TryGetProperty(name, out JsonElement child) || child.ValueKind == JsonValueKind.Null)
            return null;
        return new JsonPlace(child, PathOf(name));
    }

    public IEnumerable<JsonPlace> Items()
    {
        Expect(JsonValueKind.Array, "a list");
        string path = Path;
        return Value.EnumerateArray().Select((item, i) => new JsonPlace(item, $"{path}[{i}]"));
    }

    public string Text()
    {
        Expect(JsonValueKind.String, "text in quotes");
        return Value.GetString()!;
    }

    public double Number()
    {
        Expect(JsonValueKind.Number, "a number");
        if (!Value.TryGetDouble(out double number) || !double.IsFinite(number))
            throw Fault("the number is too large");
        return number;
    }

    public long Whole()
    {
        Expect(JsonValueKind.Number, "a whole number");
        bool isWhole = Value.TryGetDecimal(out decimal number) && decimal.IsInteger(number);
        if (!isWhole || number is < long.MinValue or > long.MaxValue)
            throw Fault($"{Value.GetRawText()} is not a whole number of at most 64 bits");
        return (long)number;
    }

    public Rate Rate()
    {
        double minorUnits = Number();
        if (!double.IsInteger(minorUnits) || minorUnits is < 0 or > SettingsRules.MaxMinorUnits)
            throw Fault($"{Value.GetRawText()} is not a whole number of minor units from 0 up, such as 250 for 2.50");
        return new Rate((int)minorUnits);
    }

    public TimeSpan Seconds()
    {
        double seconds = Number();
        if (seconds is < 0 or > TimeSpan.SecondsPerDay)
            throw Fault($"give from 0 to {TimeSpan.SecondsPerDay} seconds");
        return TimeSpan.FromSeconds(seconds);
    }

    /// <summary>Refuses other keys, for places where ignoring a mistyped one would silently change prices.</summary>
    public void AllowOnly(params string[] known)
    {
        Expect(JsonValueKind.Object, "an object");
        foreach (JsonProperty property in Value.EnumerateObject())
        {
            if (!known.Contains(property.Name))
                throw new DistrictException(PathOf(property.Name), $"unknown key; the keys are {string.Join(", ", known)}");
        }
    }

    public DistrictException Fault(string cause) => new(Path.Length == 0 ? "the top level" : Path, cause);

    private string PathOf(string name) => Path.Length == 0 ? name : $"{Path}.{name}";

    private void Expect(JsonValueKind kind, string description)
    {
        if (Value.ValueKind != kind)
            throw Fault($"expected {description}, found {Value.ValueKind.ToString().ToLowerInvariant()}");
    }
}
