using System.Text.Json.Serialization;

namespace Kerbside.Workbench.Import.Reports;

/// <summary>Writes the report as JSON.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(ImportReport))]
internal sealed partial class ReportContext : JsonSerializerContext;
