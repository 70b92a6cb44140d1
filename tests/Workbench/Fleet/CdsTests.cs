using System.Text.Json;
using System.Text.Json.Nodes;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;
using NJsonSchema;
using NJsonSchema.Validation;
using NJsonSchema.Yaml;

namespace Kerbside.Tests.Workbench.Fleet;

/// <summary>What we write, against the Curb Data Specification's own schemas.</summary>
public class CdsTests
{
    private static readonly JsonSerializerOptions GeoJson = new() { Converters = { new GeoJsonConverterFactory() } };

    [Fact]
    public async Task Events_are_valid_and_a_broken_one_would_not_be()
    {
        JsonSchema schema = await SchemaAsync("curb_event");
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await using var a = LiveCabinet.Of("a", broker.Address);
        await probe.OnlineAsync("a");
        await probe.ParkAsync("a", "1");
        await probe.ParkAsync("a", "1", occupied: false);
        await Wait.Until(() => probe.Events("a").Length >= 2);

        JsonNode[] events = probe.Events("a");
        Assert.Equal(["park_start", "park_end"], events.Select(json => json["event_type"].Text()));
        Assert.All(events, json => Assert.Empty(schema.Validate(json.ToJsonString())));
        string broken = events[0].ToJsonString().Replace("park_start", "parked");
        Assert.NotEmpty(schema.Validate(broken));
    }

    [Theory]
    [InlineData("spaces", "curb_space")]
    [InlineData("zones", "curb_zone")]
    [InlineData("policies", "curb_policy")]
    public async Task An_export_is_valid_and_its_outlines_are_GeoJSON(string list, string model)
    {
        JsonSchema schema = await SchemaAsync(model);
        Tool export = await Tool.RunAsync("export", Checkout.At("examples/old-town.json"));
        JsonArray items = export.Json["data"]![list]!.AsArray();
        Assert.NotEmpty(items);

        // The schema of a polygon leaves out a level of nesting, so no GeoJSON polygon can meet it.
        // A GeoJSON reader judges those.
        foreach (JsonNode? item in items)
        {
            ICollection<ValidationError> errors = schema.Validate(item!.ToJsonString());
            Assert.All(errors, error => Assert.StartsWith("#/geometry", error.Path));
            if (item["geometry"] is { } geometry)
                AssertIsSoundPolygon(geometry);
        }
    }

    private static void AssertIsSoundPolygon(JsonNode geometry)
    {
        Polygon polygon = Assert.IsType<Polygon>(geometry.Deserialize<Geometry>(GeoJson));
        Assert.True(polygon.IsValid);
        Assert.True(polygon.Shell.IsCCW);
    }

    private static Task<JsonSchema> SchemaAsync(string model) =>
        JsonSchemaYaml.FromFileAsync(Needs.Data($"cds/openapi-1.1/Shared Data Models/{model}.yaml"));
}
