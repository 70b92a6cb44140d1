using System.Numerics;
using System.Text.Json.Nodes;
using Kerbside.Hardware.Sensors;
using Kerbside.Protocol;

namespace Kerbside.Controller.Commands;

/// <summary>Magnetometer baselines as they are stored and reported: three whole counts.</summary>
internal static class BaselineJson
{
    public static JsonArray Write(Vector3 field) => Json.List([field.X, field.Y, field.Z], axis => (long)Math.Round(axis));

    public static JsonObject Write(Baselines baselines) =>
        Json.Map(
            baselines
                .Learned.OrderBy(learned => learned.Bay, StringComparer.Ordinal)
                .Select(learned => (learned.Bay, (JsonNode?)Write(learned.Field)))
        );

    public static Baselines Read(JsonObject? saved) =>
        new(
            from pair in saved.Fields()
            let axes = pair.Value.Items().Select(axis => (float)(axis.Number() ?? 0)).ToArray()
            where axes.Length == 3
            select KeyValuePair.Create(pair.Key, new Vector3(axes))
        );
}
