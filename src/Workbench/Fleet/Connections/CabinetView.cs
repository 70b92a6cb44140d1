using System.Text.Json.Nodes;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;

namespace Kerbside.Workbench.Fleet.Connections;

/// <summary>How badly a cabinet needs attention. The numbers are the exit codes that monitoring systems expect.</summary>
internal enum Severity
{
    Ok,
    Warning,
    Critical,
}

/// <summary>A cabinet as its retained messages show it.</summary>
internal sealed record CabinetView(string Id)
{
    public string? Status { get; init; }

    public JsonObject? Health { get; init; }

    public JsonObject? Prices { get; init; }

    /// <summary>What is wrong that only an onlooker can see.</summary>
    public string? Remark { get; init; }

    public bool IsOnline => Status == Topics.Online;

    public string? DistrictHash => Health.Field("districtHash").Text();

    public string? Digest => Health.Field("digest").Text();

    public Severity Severity =>
        !IsOnline ? Severity.Critical
        : Troubles.Any() ? Severity.Warning
        : Severity.Ok;

    public IEnumerable<string> Troubles =>
        IsOnline ? Health.Field("faults").Items().Select(Describe).Concat(Remark is null ? [] : [Remark]) : [WhyAway(Status)];

    public static string WhyAway(string? status) =>
        status switch
        {
            Topics.Stopped => "it was stopped cleanly",
            Topics.Lost => "it was lost: its power or its link has failed",
            _ => "the broker has not heard from it",
        };

    public JsonObject ToJson() =>
        new()
        {
            ["cabinet"] = Id,
            ["status"] = Status,
            ["severity"] = EnumNames.Of(Severity),
            ["troubles"] = Json.List(Troubles),
            ["health"] = Health?.DeepClone(),
        };

    private static string Describe(JsonNode? fault) =>
        $"{fault.Field("part").Text()} at {fault.Field("address").Text()}"
        + $"{(fault.Field("bay").Text() is { } bay ? $" (bay {bay})" : "")}: {fault.Field("problem").Text()}";
}
