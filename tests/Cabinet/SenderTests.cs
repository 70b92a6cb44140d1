using System.Text;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Payloads;
using Kerbside.Tests.CabinetRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Cabinets;

public class SenderTests
{
    private static readonly Topics Town = new("town");

    [Fact]
    public void The_audit_trail_takes_the_sender_from_the_topic_and_never_from_the_payload()
    {
        var cabinet = new BenchCabinet();
        cabinet.Hear("a", Topics.RequestFrom("ana b", "close"), """{"id": 1, "bay": "1"}""");
        cabinet.Hear("a", Topics.Request + "close", """{"id": 1, "bay": "1"}""");
        cabinet.Ask("open", "'bay': '1', 'sender': 'the mayor'");

        IReadOnlyList<AuditEntry> entries = cabinet.AfterDark(10).Do<AuditReport>("audit").Entries;
        Assert.Equal(["ana b", Senders.Unknown], entries.Select(entry => entry.Sender));
    }

    [Theory]
    [InlineData("""{"id": "1", "upgrade": "0.3.0", "cabinets": ["a"], "version": "0.3.0"}""", "request/upgrade")]
    [InlineData("""{"id": "1", "upgrade": "0.3.0", "cabinets": ["a"]}""", "request/upgrade/an%20operator")]
    public void No_request_can_upgrade_a_cabinet(string payload, string leaf)
    {
        var cabinet = new BenchCabinet();

        cabinet.Hear("a", leaf, payload);

        Assert.Contains("only an operator may upgrade", Assert.Single(cabinet.SentOn("response/upgrade")).Text);
    }

    [Theory]
    [InlineData("0.3.0", false, "no packages")]
    [InlineData("0.3.0", true, "a retained request is never carried out")]
    [InlineData("../0.3", false, "must be a version")]
    [InlineData("1 --allow-unauthenticated", false, "must be a version")]
    [InlineData("", false, "must be a version")]
    public void An_order_reaches_the_computer_only_if_it_is_live_and_names_a_version(string version, bool retained, string answer)
    {
        var cabinet = new BenchCabinet();

        cabinet.Hear(new Message(Town.Offer, Payload.Json.Write(new UpgradeOrder("1", version, ["a"])), retained));

        Assert.Contains(answer, Assert.Single(cabinet.SentOn("response/upgrade")).Text);
    }

    [Fact]
    public void An_order_for_others_is_passed_over_and_leaves_the_standing_offer_standing()
    {
        var cabinet = new BenchCabinet();
        cabinet.Publish(Towns.Street(id: "city"), revision: 1);

        cabinet.Hear(new Message(Town.Offer, Payload.Json.Write(new UpgradeOrder("1", "0.3.0", ["b"]))));
        cabinet.Pass(2);

        Assert.Empty(cabinet.SentOn("response/upgrade"));
        Assert.Contains("refused", Assert.Single(cabinet.LastHealth.Faults).Problem);
    }

    [Fact]
    public void The_district_file_comes_whole_in_pages_that_split_no_character()
    {
        District district = Towns.Street(bays: 100, perCabinet: 10);
        var cabinet = new BenchCabinet();
        string text = $"{DistrictJson.Write(district)}// {string.Concat(Enumerable.Repeat("é€𝄞", 8000))}";
        cabinet.Hear(new Message(Town.Offer, $$"""{"revision": 1, "hash": "{{Domain.Districts.DistrictFile.HashOf(text)}}"}"""));
        cabinet.Hear(new Message(Town.File, text));

        var given = new StringBuilder();
        int pages = 0;
        for (long? from = 0; from is not null; pages++)
        {
            DistrictFilePage page = cabinet.Do<DistrictFilePage>("district-file", $"'from': {from}");
            given.Append(page.Text);
            from = page.Next;
        }

        Assert.Equal(text, given.ToString());
        Assert.True(pages > 2);
        Assert.All(cabinet.SentOn("response/district-file"), page => Assert.True(page.Payload.Length < Limits.StateBytes));
    }
}
