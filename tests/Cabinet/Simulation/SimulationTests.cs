using Kerbside.Controller.Storage;

namespace Kerbside.Tests.Cabinets.Simulation;

public class SimulationTests
{
    /// <summary>KERBSIDE_SEEDS=17-17 replays one seed, and 0-9999 is the long run.</summary>
    [Fact]
    public void The_fleet_is_safe_under_every_fault_and_agrees_after_healing()
    {
        int[] range = [.. (Environment.GetEnvironmentVariable("KERBSIDE_SEEDS") ?? "0-299").Split('-').Select(int.Parse)];
        string[] failures = [.. Failures(range[0], range[1], tamper: null)];
        Assert.True(failures.Length == 0, string.Join('\n', failures));
    }

    [Fact]
    public void It_catches_a_cabinet_that_forgets_its_stays_and_a_seed_replays_the_failure()
    {
        string[] failures = [.. Failures(0, 9, saved => saved.Stays.Clear())];
        Assert.Contains(failures, failure => failure.Contains("no locked rate changes"));
        Assert.Equal(failures, Failures(0, 9, saved => saved.Stays.Clear()));
    }

    private static IEnumerable<string> Failures(int first, int last, Action<Records>? tamper) =>
        from seed in Enumerable.Range(first, last - first + 1)
        let failure = Record.Exception(new FleetSimulation(seed, tamper).Run)
        where failure is not null
        select $"seed {seed}: {failure.Message}";
}
