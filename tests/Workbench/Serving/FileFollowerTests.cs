using System.Text;
using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Excerpts;
using Kerbside.Protocol.Payloads;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Tests.Workbench.Serving;

public class FileFollowerTests
{
    private static readonly DistrictFile Given = FileWithBase(200);
    private static readonly DistrictFile Accepted = FileWithBase(300);
    private static readonly DistrictFile Refused = FileWithBase(400);

    private readonly List<string> _remarks = [];
    private readonly PublishedFiles _published;
    private readonly FileFollower _follower;

    public FileFollowerTests()
    {
        _published = new PublishedFiles(_remarks.Add);
        _follower = new FileFollower(Given, _published, _remarks.Add);
    }

    [Fact]
    public void A_refused_file_is_not_taken_up_while_no_cabinet_is_online()
    {
        Publish(Accepted);
        Publish(Refused);

        Assert.Equal(Accepted.Hash, _follower.Choose(Accepted, [], TimeSpan.Zero).Hash);
    }

    [Fact]
    public void It_goes_back_to_an_earlier_file_if_most_cabinets_turn_out_to_hold_that()
    {
        Publish(Accepted);
        Publish(Refused);

        CabinetView[] cabinets = [Holding(Refused), Holding(Accepted), Holding(Accepted)];

        Assert.Equal(Accepted.Hash, _follower.Choose(Refused, cabinets, TimeSpan.Zero).Hash);
    }

    [Fact]
    public void It_says_once_that_the_cabinets_hold_a_file_which_has_not_come_in_time()
    {
        CabinetView[] cabinets = [Holding(Accepted)];
        _follower.Choose(Given, cabinets, TimeSpan.Zero);
        _follower.Choose(Given, cabinets, TimeSpan.FromSeconds(29));
        Assert.Empty(_remarks);

        _follower.Choose(Given, cabinets, TimeSpan.FromSeconds(30));
        _follower.Choose(Given, cabinets, TimeSpan.FromSeconds(31));

        Assert.Contains(Accepted.Hash, Assert.Single(_remarks));
    }

    private static DistrictFile FileWithBase(int rate) =>
        DistrictLoader.From(Towns.Street().Edited("\"base\": 200", $"\"base\": {rate}"));

    private static CabinetView Holding(DistrictFile file)
    {
        byte[] health = Encoding.UTF8.GetBytes($$"""{"districtHash": "{{file.Hash}}"}""");
        var online = new CabinetView("a") { Status = Topics.Online };
        return online.WithHealth(Payload.Receive<HealthExcerpt>(health));
    }

    private void Publish(DistrictFile file) =>
        _published.Standing.Hear(new Message(new Topics("town").File, DistrictJson.Write(file.District)));
}
