using System.Text.Json;
using System.Text.Json.Nodes;
using Kerbside.Domain.Bays;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;
using NJsonSchema;
using NJsonSchema.Yaml;

namespace Kerbside.Tests.Workbench.Fleet;

/// <summary>What we write, against the Curb Data Specification's own schemas.</summary>
public class CdsTests
{
    private static readonly JsonSerializerOptions GeoJson = new() { Converters = { new GeoJsonConverterFactory() } };

    [Fact]
    public async Task Events_are_valid_and_a_broken_one_would_not_be()
    {
        var desk = new Desk();
        desk.Sense("1", Occupancy.Taken);
        desk.Sense("1", Occupancy.Free);
        JsonSchema schema = await SchemaAsync("curb_event");
        Assert.Equal(["park_start", "park_end"], desk.Events.Select(json => json["event_type"].Text()));
        Assert.All(desk.Events, json => Assert.Empty(schema.Validate(json.ToJsonString())));
        Assert.NotEmpty(schema.Validate(desk.Events[0].ToJsonString().Replace("park_start", "parked")));
    }

    [Theory]
    [InlineData("spaces", "curb_space")]
    [InlineData("zones", "curb_zone")]
    [InlineData("policies", "curb_policy")]
    public async Task An_export_is_valid_and_its_outlines_are_GeoJSON(string list, string model)
    {
        JsonSchema schema = await SchemaAsync(model);
        JsonNode[] items =
        [
            .. (await Tool.RunAsync("export", Checkout.At("examples/old-town.json"))).Json["data"]![list].Items()!,
        ];
        Assert.NotEmpty(items);

        // The schema of a polygon leaves out a level of nesting, so no GeoJSON polygon can meet it. A GeoJSON reader judges those.
        Assert.All(items.SelectMany(item => schema.Validate(item.ToJsonString())), error =>
            Assert.StartsWith("#/geometry", error.Path)
        );
        Assert.All(items.Select(item => item["geometry"]).OfType<JsonNode>(), json =>
            Assert.True(json.Deserialize<Geometry>(GeoJson) is Polygon { IsValid: true, Shell.IsCCW: true })
        );
    }

    private static Task<JsonSchema> SchemaAsync(string model) =>
        JsonSchemaYaml.FromFileAsync(Needs.Data($"cds/openapi-1.1/Shared Data Models/{model}.yaml"));
}
