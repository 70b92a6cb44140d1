using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Prices;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Replay.Days;
using Kerbside.Workbench.Replay.Motorists;
using Kerbside.Workbench.Replay.Policies;

namespace Kerbside.Tests.Workbench.Replay;

public class SfparkTests
{
    [Theory]
    [InlineData(4, 200)]
    [InlineData(3, 175)]
    [InlineData(2, 150)]
    [InlineData(1, 125)]
    public void Sfpark_moves_a_blocks_rate_by_its_occupancy(int takenOfFive, int rate)
    {
        DistrictFile oneBlock = DistrictLoader.From(Towns.Street(bays: 5, perCabinet: 5));
        var day = new Day(oneBlock, new Demand(DateTimeOffset.UnixEpoch, []));
        IPriceBoard board = SfparkPrices.Descriptor.CreateBoard(day);
        for (int bay = 0; bay < takenOfFive; bay++)
            board.Park(TimeSpan.Zero, new Parking(default, new BayChoice(bay, WalkMetres: 0), Price: 175, Surcharge: 0));

        var firstAdjustment = TimeSpan.FromHours(3);
        for (TimeSpan now = TimeSpan.Zero; now <= firstAdjustment; now += DemandAverages.Period)
            board.Tick(now);
        double[] posted = new double[5];
        board.Post(firstAdjustment, posted);

        Assert.Equal(rate, posted[4]);
    }
}
