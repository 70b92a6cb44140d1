using System.Text;
using Kerbside.Protocol;
using Kerbside.Protocol.Excerpts;
using Kerbside.Protocol.Payloads;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Tests.Workbench.Fleet;

/// <summary>Since when an onlooker holds a cabinet's health to have lagged. Three cabinets begin by agreeing.</summary>
public class HealthLagTests
{
    private readonly CabinetTable _table = new(["a", "b", "c"]);

    public HealthLagTests()
    {
        Report("a", "first", second: 0);
        Report("b", "first", second: 0);
        Report("c", "first", second: 0);
    }

    [Fact]
    public void A_lag_begins_when_a_message_shows_it_and_ends_when_the_cabinet_catches_up()
    {
        Report("a", "second", second: 10);
        Assert.Equal(10, LagBegan("a"));
        Assert.Null(LagBegan("c"));

        Report("b", "second", second: 11);
        Assert.Null(LagBegan("a"));
        Assert.Equal(11, LagBegan("c"));

        Report("c", "second", second: 12);
        Assert.Null(LagBegan("c"));

        Report("c", "third", second: 20);
        Assert.Equal(20, LagBegan("c"));
    }

    [Fact]
    public void A_cabinet_that_never_agrees_gets_no_fresh_grace_from_a_moment_with_no_majority()
    {
        Report("c", "odd", second: 10);
        Report("a", "second", second: 20);
        Assert.Null(LagBegan("c"));

        Report("b", "second", second: 21);
        Assert.Equal(10, LagBegan("c"));
    }

    [Fact]
    public void A_cabinet_that_is_away_does_not_lag_and_has_no_say_in_the_majority()
    {
        Report("c", "odd", second: 10);
        SetStatus("a", Topics.Lost, second: 11);
        Assert.Null(LagBegan("c"));

        SetStatus("c", Topics.Lost, second: 12);
        SetStatus("a", Topics.Online, second: 13);
        Assert.Null(LagBegan("c"));

        SetStatus("c", Topics.Online, second: 30);
        Assert.Equal(30, LagBegan("c"));
    }

    [Fact]
    public void After_a_reconnection_missing_health_lags_from_when_the_cabinet_is_online()
    {
        Report("a", "odd", second: 10);
        _table.Forget();
        SetStatus("a", Topics.Online, second: 40);

        Assert.Equal(new HealthLag("it has not reported its health", TimeSpan.FromSeconds(40)), _table.LagOf(_table["a"]));
    }

    private double? LagBegan(string cabinet) => _table.LagOf(_table[cabinet])?.Since.TotalSeconds;

    private void SetStatus(string cabinet, string status, int second) =>
        _table.Update(_table[cabinet] with { Status = status }, TimeSpan.FromSeconds(second));

    private void Report(string cabinet, string digest, int second)
    {
        byte[] health = Encoding.UTF8.GetBytes($$"""{"digest": "{{digest}}"}""");
        CabinetView online = _table[cabinet] with { Status = Topics.Online };
        _table.Update(online.WithHealth(Payload.Receive<HealthExcerpt>(health)), TimeSpan.FromSeconds(second));
    }
}
