using Kerbside.Domain.Districts;
using Kerbside.Pricing.Chance;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>Where an experiment's motorists come from.</summary>
/// <param name="Name">As <c>--scenario</c> spells it, or the name of the file of recorded stays.</param>
/// <param name="Draw">Draws the motorists of one run.</param>
internal sealed record Scenario(string Name, Scenario.DrawDemand Draw)
{
    /// <param name="file">The district.</param>
    /// <param name="load">Scales the number of motorists.</param>
    /// <param name="random">The source of every random number.</param>
    public delegate Demand DrawDemand(DistrictFile file, double load, SeededRandom random);

    /// <summary>Whether it is a <see cref="CascadeDemand"/>, which has one motorist for each bay whatever the load.</summary>
    public bool IsCascade { get; init; }

    /// <summary>A phrase for the head of a report.</summary>
    public string Description { get; init; } = $"the scenario “{Name}”";

    /// <summary>If it keeps recorded motorists, the same with every one drawn anew. Null if it draws them anew itself.</summary>
    public Scenario? Fresh { get; init; }
}
