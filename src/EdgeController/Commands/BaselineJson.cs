using System.Text.Json.Nodes;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Sensors;
using Kerbside.Protocol;

namespace Kerbside.Controller.Commands;

/// <summary>Magnetometer baselines as they are stored and reported: three whole counts.</summary>
internal static class BaselineJson
{
    public static JsonArray Write(FieldBaseline field) => Json.List([field.X, field.Y, field.Z], axis => (long)axis);

    public static JsonObject Write(Baselines baselines) =>
        Json.Map(
            baselines
                .Learned().OrderBy(learned => learned.Key, StringComparer.Ordinal)
                .Select(learned => (learned.Key, (JsonNode?)Write(learned.Value)))
        );

    public static Dictionary<string, FieldBaseline> Read(JsonObject? saved) =>
        new(
            from pair in saved.Fields()
            let axes = pair.Value.Items().Select(axis => (int)(axis.Number() ?? 0)).ToArray()
            where axes.Length == 3
            select KeyValuePair.Create(pair.Key, new FieldBaseline(axes[0], axes[1], axes[2]))
        );
}
