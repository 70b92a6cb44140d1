using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Kerbside.Tests.Releases;

/// <summary>
/// Compares today's JSON with a release's. A field may be added, but none may go or hold another kind of value.
/// </summary>
internal static class Compatibility
{
    /// <summary>Sentences for people, which a later release may put better.</summary>
    private static readonly string[] Prose = ["error", "warning", "problem", "try", "fault", "troubles", "message"];

    /// <summary>Null on a machine that has no thermometer.</summary>
    private const string Temperature = "celsius";

    public static void AssertFieldsKept(JsonNode released, JsonNode? today, string name) =>
        AssertNone(LostFields(released, today, name));

    /// <summary>
    /// Values must be equal too, but for prose and the keys that are named, where only the fields must be kept.
    /// </summary>
    public static void AssertValuesKept(JsonNode released, JsonNode? today, string name, params string[] varying) =>
        AssertNone(ChangedValues(released, today, name, [.. Prose, Temperature, .. varying]));

    private static void AssertNone(IEnumerable<string> differences)
    {
        string report = string.Join('\n', differences);
        Assert.True(report.Length == 0, report);
    }

    private static List<string> ChangedValues(JsonNode? released, JsonNode? today, string path, string[] varying)
    {
        List<string> changes = [];
        if (released is JsonObject releasedFields && today is JsonObject todaysFields)
        {
            foreach ((string key, JsonNode? value) in releasedFields)
            {
                if (!todaysFields.ContainsKey(key))
                    changes.Add($"{path}.{key} is gone");
                else if (varying.Contains(key))
                    changes.AddRange(LostFields(value, todaysFields[key], $"{path}.{key}"));
                else
                    changes.AddRange(ChangedValues(value, todaysFields[key], $"{path}.{key}", varying));
            }
        }
        else if (released is JsonArray releasedItems && today is JsonArray todaysItems)
        {
            if (releasedItems.Count != todaysItems.Count)
                return [Change(path, released, today)];

            for (int i = 0; i < releasedItems.Count; i++)
                changes.AddRange(ChangedValues(releasedItems[i], todaysItems[i], $"{path}[{i}]", varying));
        }
        else if (!JsonNode.DeepEquals(released, today))
        {
            changes.Add(Change(path, released, today));
        }

        return changes;
    }

    private static string Change(string path, JsonNode? released, JsonNode? today) =>
        $"{path} was {released?.ToJsonString() ?? "null"}, and is {today?.ToJsonString() ?? "null"}";

    private static IEnumerable<string> LostFields(JsonNode? released, JsonNode? today, string path) =>
        ShapeOf(released, path).Except(ShapeOf(today, path)).Select(fact => $"it is no longer so that {fact}");

    /// <summary>
    /// Which fields there are, and of what kinds. A list's items share one path, and a null tells nothing of its kind.
    /// </summary>
    private static List<string> ShapeOf(JsonNode? node, string path)
    {
        List<string> facts = [$"{path} is there"];
        if (node is null || path.EndsWith($".{Temperature}", StringComparison.Ordinal))
            return facts;

        facts.Add($"{path} is {KindOf(node)}");
        if (node is JsonObject fields)
            facts.AddRange(fields.SelectMany(field => ShapeOf(field.Value, $"{path}.{field.Key}")));
        if (node is JsonArray items)
            facts.AddRange(items.SelectMany(item => ShapeOf(item, $"{path}[]")));
        return facts;
    }

    private static string KindOf(JsonNode node) =>
        node.GetValueKind() switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => "a list",
            JsonValueKind.Number => "a number",
            JsonValueKind.True or JsonValueKind.False => "true or false",
            JsonValueKind.String => KindOfText((string)node!),
            JsonValueKind.Null or JsonValueKind.Undefined => "null",
        };

    private static string KindOfText(string text)
    {
        if (Regex.IsMatch(text, @"^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$"))
            return "an ISO 8601 time";
        if (Regex.IsMatch(text, @"^\d{4}-\d\d-\d\d [\d:]+Z$"))
            return "a date, a space and a time";
        return "text";
    }
}
