using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;

namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>How one motorist looks for a bay.</summary>
/// <param name="IsGuided">Whether the motorist sees every price before choosing.</param>
/// <param name="MetresPerUnit">How far the motorist will walk to save one minor unit; zero for one who ignores prices.</param>
/// <param name="Seed">Draws the turns of a cruise.</param>
internal readonly record struct Habits(bool IsGuided, double MetresPerUnit, long Seed)
{
    /// <summary>Draws the habits of so many motorists. A district's seed gives the same ones under every policy.</summary>
    public static Habits[] Draw(int count, Assumptions assumptions, District district)
    {
        // The seed itself draws the grove, and scrambled it draws the motorists. These numbers must not repeat those.
        var whoIgnoresPrices = new SeededRandom(district.Seed + 1);
        var random = SeededRandom.Scrambled(~district.Seed);

        var all = new Habits[count];
        for (int i = 0; i < count; i++)
        {
            bool ignoresPrices = whoIgnoresPrices.NextDouble() < assumptions.IgnoringShare;
            bool isGuided = random.NextDouble() < assumptions.GuidedShare;
            double worthRank = random.NextDouble();
            double metresPerUnit = assumptions.TimeWorth?.MetresPerUnit(worthRank) ?? district.Tariff.MetresPerUnit;
            all[i] = new Habits(isGuided, ignoresPrices ? 0 : metresPerUnit, random.NextIndex(int.MaxValue));
        }

        return all;
    }
}
