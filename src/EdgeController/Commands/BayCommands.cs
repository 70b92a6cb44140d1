using System.Globalization;
using System.Text.Json.Nodes;
using Kerbside.Controller.Cabinets;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;
using Kerbside.Protocol;

namespace Kerbside.Controller.Commands;

/// <summary>The commands that explain or change what bays post.</summary>
internal sealed class BayCommands(Cabinet cabinet)
{
    private const int LongestSeconds = 366 * 24 * 3600;

    public Command[] All =>
        [
            new("explain", Explain),
            new("close", request => SetClosed(request, true), Effect.Audited),
            new("open", request => SetClosed(request, false), Effect.Audited),
            new("override", Override, Effect.Audited),
        ];

    public static OwnBay Own(Cabinet cabinet, string id)
    {
        District district = cabinet.Grove.File.District;
        return cabinet.Bays.Find(id)
            ?? throw new InputException(
                district.FindBay(id) is { } bay
                    ? $"bay '{id}' belongs to cabinet '{district.Bays[bay].Cabinet}'"
                    : $"unknown bay '{id}'"
            );
    }

    private static Expiry? ExpiryOf(Request request)
    {
        if (request.OptionalTime("until") is not { } until)
            return request.OptionalSeconds(LongestSeconds) is { } length ? Expiry.After(length, request.Now) : null;
        if (!request.Now.IsTrusted)
            throw new InputException("this cabinet's clock is not trusted, so give 'seconds' in place of 'until'");
        return (until - request.Now.Wall).TotalSeconds is > 0 and <= LongestSeconds
            ? Expiry.After(until - request.Now.Wall, request.Now)
            : throw new InputException("'until' must be in the future, and within a year");
    }

    private JsonObject Explain(Request request)
    {
        OwnBay bay = Own(cabinet, request.Text("bay"));
        return new JsonObject
        {
            ["bay"] = bay.Id,
            ["state"] = EnumNames.Of(bay.State),
            ["currency"] = cabinet.Grove.File.District.Tariff.Currency,
            ["price"] = bay.Posted?.MinorUnits,
            ["parts"] = Json.Map(
                (bay.Posted is null ? [] : cabinet.Bays.Explain(bay, cabinet.Grove)).Select(part =>
                    (part.Name, (JsonNode?)part.MinorUnits)
                )
            ),
            ["lockedRate"] = cabinet.LockedRate(bay.Id)?.MinorUnits,
        };
    }

    private JsonObject SetClosed(Request request, bool closed)
    {
        Expiry? until = closed ? ExpiryOf(request) : null;

        // A note may ride along, but a mistyped length of time would close the bay for good.
        foreach ((string name, JsonNode? value) in request.Body.Where(field => field.Key is not ("id" or "bay" or "expires")))
        {
            bool isTime = value.Number() is not null || DateTime.TryParse(value.Text(), CultureInfo.InvariantCulture, out _);
            if (closed && until is null && isTime)
                throw new InputException($"unknown argument '{name}'; a closure ends after 'seconds', or at 'until'");
        }

        return Change(request, until, bay => bay.SetClosed(closed, until));
    }

    private JsonObject Override(Request request)
    {
        if (request.OptionalFlag("clear") == true)
            return Change(request, null, bay => bay.Override = null);
        (Tariff tariff, Terms terms) = (cabinet.Grove.File.District.Tariff, cabinet.Bays.Terms);
        (int least, int most) = (
            Math.Min(tariff.Base.MinorUnits, terms.Base.MinorUnits),
            Math.Max(tariff.Max.MinorUnits, terms.Max.MinorUnits)
        );
        int rate = request.OptionalWhole("rate", least, most) ?? throw new InputException("'rate' is missing");
        Expiry until = ExpiryOf(request) ?? throw new InputException("an override needs an expiry: give 'seconds' or 'until'");
        JsonObject answer = Change(request, until, bay => bay.Override = (new Rate(rate), until));
        answer["rate"] = rate;
        return answer;
    }

    /// <summary>Changes all the bays named, or none.</summary>
    private JsonObject Change(Request request, Expiry? until, Action<OwnBay> change)
    {
        OwnBay[] bays = [.. request.BayIds().Select(id => Own(cabinet, id))];
        foreach (OwnBay bay in bays)
            cabinet.Bays.Change(bay, change);
        return new JsonObject { ["bays"] = Json.List(bays, bay => bay.Id), ["until"] = until?.Until?.ToString("O") };
    }
}
