using Kerbside.Links;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Publishing;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Tests.ProgramRigs;

/// <summary>What <c>kerbside publish</c> does, with no file on a disk and with a clock of the test's own.</summary>
internal static class Publishing
{
    /// <summary>Gives the cabinets afterwards.</summary>
    public static async Task<CabinetView[]> PublishAsync(
        BrokerSettings broker,
        District district,
        TimeSpan wait = default,
        Action<string>? warn = null,
        TimeProvider? clock = null
    )
    {
        warn ??= _ => { };
        var access = new FleetAccess(broker, district.Id);
        await using PublishSession session = await PublishSession.OpenAsync(access, clock ?? TimeProvider.System, warn);
        await new PlanRunner(session, warn).RunAsync(await session.PlanAsync(DistrictLoader.From(district), at: null), wait);
        return session.Watch.Cabinets();
    }
}
