using System.Globalization;
using System.Text.Json.Nodes;
using Kerbside.Controller.Protocol;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;

namespace Kerbside.Controller.Commands;

/// <summary>A request's arguments. A bad one throws <see cref="InputException"/>, whose message becomes the answer.</summary>
internal sealed record Request(JsonObject Body, Moment Now)
{
    public string Text(string name) => OptionalText(name) ?? throw new InputException($"'{name}' is missing");

    /// <summary>A whole number will do too, since many ids look like one.</summary>
    public string? OptionalText(string name) => Body[name] is { } value ? TextOf(value, name) : null;

    public bool? OptionalFlag(string name) =>
        Body[name] is { } value ? value.Flag() ?? throw new InputException($"'{name}' must be true or false") : null;

    public int? OptionalWhole(string name, int least, int most) =>
        Body[name] is not { } value ? null
        : value.Whole() is { } whole && whole >= least && whole <= most ? (int)whole
        : throw new InputException($"'{name}' must be a whole number from {least} to {most}");

    public TimeSpan? OptionalSeconds(int most) =>
        OptionalWhole("seconds", 1, most) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

    /// <summary>ISO 8601 with a zone, or epoch milliseconds.</summary>
    public DateTimeOffset? OptionalTime(string name)
    {
        if (Body[name] is not { } value)
            return null;
        if (value.Whole() is { } milliseconds and >= 0 and < 253_402_300_799_000)
            return DateTimeOffset.FromUnixTimeMilliseconds(milliseconds);
        return
            DateTime.TryParse(value.Text(), CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out DateTime time)
            && time.Kind == DateTimeKind.Utc
            ? new DateTimeOffset(time)
            : throw new InputException(
                $"'{name}' must be a time with its zone, such as 2027-03-01T18:00:00+11:00, or epoch milliseconds"
            );
    }

    /// <summary>The ids in <c>bay</c> and <c>bays</c>; at least one.</summary>
    public string[] BayIds()
    {
        if (Body["bays"] is not (null or JsonArray))
            throw new InputException("'bays' must be a list");
        string[] ids =
        [
            .. Body["bays"]
                .Items()
                .Select(id => TextOf(id, "bays"))
                .Concat(OptionalText("bay") is { } one ? [one] : [])
                .Distinct(),
        ];
        return ids.Length > 0 ? ids : throw new InputException("'bay' is missing");
    }

    private static string TextOf(JsonNode? value, string name) =>
        value.Text()
        ?? value.Whole()?.ToString(CultureInfo.InvariantCulture)
        ?? throw new InputException($"'{name}' must be text");
}

/// <summary>A command, as the desk knows it.</summary>
/// <param name="Name">The last level of its topic.</param>
/// <param name="Run">Carries it out, and gives the answer's data.</param>
/// <param name="Effect">Whether it may be repeated, and whether it is audited.</param>
/// <param name="Prepare">Starts something slow. <paramref name="Run"/> follows once the function that this returns says so.</param>
internal sealed record Command(
    string Name,
    Func<Request, JsonNode> Run,
    Effect Effect = Effect.None,
    Func<Func<bool>>? Prepare = null
);

internal enum Effect
{
    /// <summary>It only reads, so a repeat gets a fresh answer.</summary>
    None,

    /// <summary>It moves the simulated street. It is carried out once, but not audited.</summary>
    Simulated,

    Audited,
}
