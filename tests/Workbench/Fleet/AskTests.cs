using System.Text.Json.Nodes;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;

namespace Kerbside.Tests.Workbench.Fleet;

public class AskTests
{
    [Fact]
    public async Task Ask_prints_an_answer_or_says_why_none_came()
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        await using var a = LiveCabinet.Of("a", broker.Address);
        await using var b = LiveCabinet.Of("b", broker.Address);
        await LiveCabinet.AgreeAsync([a, b]);
        await b.DisposeAsync();
        string[] ask = ["ask", "--broker", $"{broker.Address}"];

        Tool explanation = await Tool.RunAsync([.. ask, "a", "explain", "bay=1"]);
        Assert.Matches("price: +200", explanation.Succeeded.Out);
        Tool peers = await Tool.RunAsync([.. ask, "a", "peers"]);
        Assert.Matches("b +stopped", peers.Succeeded.Out);

        Assert.Contains("unknown bay '01'", await Tool.ComplaintAsync([.. ask, "a", "close", "bay=01"]));
        Assert.Contains("it was stopped", await Tool.ComplaintAsync([.. ask, "b", "status", "--timeout", "0.2"]));
        Assert.Contains("has not heard from it", await Tool.ComplaintAsync([.. ask, "#", "status", "--timeout", "0.2"]));
    }

    [Theory]
    [InlineData("bay=1")]
    [InlineData("--json")]
    public async Task A_change_that_acts_but_is_not_saved_succeeds_with_a_warning(string argument)
    {
        const string Answer = """{"ok": true, "data": {"bays": ["1"]}, "saved": false, "warning": "a restart will undo this"}""";

        Exchange exchange = await ExchangeAsync(Answer, argument);

        Assert.Equal(0, exchange.Run.ExitCode);
        Assert.Contains("bays", exchange.Run.Out);
        Assert.Equal("kerbside: a: warning: a restart will undo this", exchange.Run.Error.TrimEnd());
    }

    [Theory]
    [InlineData("""{"ok": true, "data": {"later": [1.50, {"é": null}]}, "tookMilliseconds": 3}""", 0)]
    [InlineData("""{"ok": false, "error": {"code": 7}}""", 1)]
    [InlineData("""{"ok": "perhaps"}""", 1)]
    public async Task An_answer_of_any_shape_is_passed_on_whole(string answer, int exitCode)
    {
        Exchange exchange = await ExchangeAsync(answer, "--json");

        Assert.Equal(exitCode, exchange.Run.ExitCode);
        Assert.Equal(exchange.Response.ToJsonString(), JsonNode.Parse(exchange.Run.Out)!.ToJsonString());
    }

    [Fact]
    public async Task An_answer_of_any_shape_is_printed_for_a_person()
    {
        const string Answer = """
            {"ok": true, "data": {"n": 1, "none": [], "in": {"x": null}, "lcd": [["a", "b"]], "odd": [{}]}}
            """;

        Exchange exchange = await ExchangeAsync(Answer);

        string[] expected = ["n:    1", "none: -", "in:", "  x: -", "lcd:", "  a", "  b", "odd:"];
        Assert.Equal(expected, exchange.Run.Succeeded.Out.TrimEnd().Split(Environment.NewLine));
    }

    [Fact]
    public async Task Arguments_are_typed_by_their_look_but_bays_stay_text_and_the_id_stays_the_tools()
    {
        string[] arguments = ["bay=007", "bays=1,02", "n=5", "on=true", "why=a=b", "id=mine"];

        Exchange exchange = await ExchangeAsync("""{"ok": true}""", arguments);

        JsonObject request = exchange.Request;
        Assert.NotEqual("mine", request["id"].Text());
        request.Remove("id");
        Assert.Equal("""{"bay":"007","bays":["1","02"],"n":5,"on":true,"why":"a=b"}""", request.ToJsonString());
    }

    /// <summary>Asks a stand-in for cabinet "a" to close, and answers for it with these fields and the request's id.</summary>
    private static async Task<Exchange> ExchangeAsync(string answer, params string[] arguments)
    {
        const string RequestLeaf = Topics.Request + CommandNames.Close;
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        using Probe cabinet = await Probe.OpenAsync(broker.Address);
        await cabinet.SendAsync("a", Topics.Status, Topics.Online, retained: true);

        Task<Tool> asking = Tool.RunAsync(["ask", "a", CommandNames.Close, "--broker", $"{broker.Address}", .. arguments]);
        await Wait.Until(() => cabinet.Text("a", RequestLeaf) is not null);
        JsonObject request = cabinet.Latest("a", RequestLeaf)!.AsObject();
        JsonNode response = JsonNode.Parse(answer)!;
        response["id"] = request["id"].Text();
        await cabinet.SendAsync("a", Topics.Response + CommandNames.Close, response.ToJsonString());
        return new Exchange(request, response, await asking);
    }

    private sealed record Exchange(JsonObject Request, JsonNode Response, Tool Run);
}
