using System.Text.Json.Serialization;

namespace Kerbside.Workbench.Demo;

/// <summary>The record that <c>demo</c> prints.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(DemoSummary))]
internal sealed partial class DemoJson : JsonSerializerContext;
