using Kerbside.CabinetMachine.Exchange;
using Kerbside.Domain.Bays;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Reports;
using Kerbside.Tests.CabinetRigs;

namespace Kerbside.Tests.Cabinets;

public class RequestTests
{
    [Fact]
    public void Every_command_of_the_protocol_is_known()
    {
        string? complaint = new BenchCabinet().Ask("dance").Error;
        Assert.EndsWith($"choose from {string.Join(", ", CommandNames.All.Append(CommandNames.Upgrade).Order())}", complaint);
    }

    [Fact]
    public void A_change_is_posted_and_stored_before_it_is_confirmed()
    {
        var cabinet = new BenchCabinet();
        List<string> order = [];
        int commits = cabinet.Store.Commits;
        cabinet.Link.Watch = message => order.Add($"{message.Topic.Split('/')[^1]} after {cabinet.Store.Commits - commits}");

        cabinet.Do<BaysResult>("close", "'bay': 1");
        Assert.Equal(["state after 0", "prices after 0", "close after 1"], order);
    }

    [Fact]
    public void Requests_that_come_together_are_answered_in_order_each_seeing_the_last()
    {
        var cabinet = new BenchCabinet();
        string[] commands = ["explain", "close", "status", "explain", "logs", "open"];
        foreach (string command in commands)
            cabinet.Host.Inbox.Received(RequestFor(command, """{"id": 1, "bay": 1}"""));
        cabinet.Pass(0);

        Message[] answers = [.. cabinet.Link.Sent.Where(message => message.Topic.Contains(Topics.Response))];
        Assert.Equal(commands, answers.Select(answer => answer.Topic.Split('/')[^1]));
        Assert.Contains("\"state\":\"free\"", answers[0].Text);
        Assert.Contains("\"state\":\"closed\"", answers[3].Text);
    }

    [Fact]
    public void A_burst_of_changes_costs_one_write_even_if_each_must_ask_the_board()
    {
        var cabinet = new BenchCabinet();
        int commits = cabinet.Store.Commits;
        for (int id = 0; id < 100; id++)
            cabinet.Host.Inbox.Received(RequestFor("calibrate", $$"""{"id": {{id}}, "bay": 1}"""));
        cabinet.Pass(0);

        Assert.Equal(commits + 1, cabinet.Store.Commits);
        Assert.Equal(100, cabinet.SentOn("response/calibrate").Count(answer => !answer.Text.Contains("saved")));
    }

    [Fact]
    public void A_stream_of_the_log_begins_with_the_request_for_it()
    {
        var cabinet = new BenchCabinet();
        cabinet.Do<LogLevelResult>("log-level", "'level': 'info'");
        Assert.Contains("carried out log-level", Assert.Single(cabinet.SentOn(Topics.Log)).Text);
    }

    [Fact]
    public void A_self_test_waits_for_the_board_while_other_requests_are_answered()
    {
        var cabinet = new BenchCabinet();
        for (int id = 0; id < 17; id++)
            cabinet.Hear(RequestFor("self-test", $$"""{"id": {{id}}}"""));
        Assert.Contains("too many", Assert.Single(cabinet.SentOn("response/self-test")).Text);
        Assert.True(cabinet.Ask("peers").Ok);

        cabinet.Host.Board.IsRechecking = false;
        cabinet.Pass(0);
        Assert.Equal(16, cabinet.SentOn("response/self-test").Count(answer => answer.Text.Contains("\"passed\":true")));
    }

    [Fact]
    public void Another_request_with_a_used_id_is_not_carried_out_until_an_hour_has_passed()
    {
        var cabinet = new BenchCabinet();
        cabinet.Ask("close", "'bay': 1", id: "1");
        Assert.StartsWith("not carried out", cabinet.Ask("close", "'bay': 2", id: "1").Warning);
        Assert.Equal(BayState.Free, cabinet.Shown("2").State);

        cabinet.Pass(3600);
        Assert.Null(cabinet.Ask("close", "'bay': 2", id: "1").Warning);
        Assert.Equal(BayState.Closed, cabinet.Shown("2").State);
    }

    [Fact]
    public void A_calibration_is_on_the_disk_when_it_is_confirmed_and_the_next_board_is_given_it()
    {
        var first = new BenchCabinet();
        Assert.Equal([100, -200, 300], first.Do<CalibrationResult>("calibrate", "'bay': 2").Baseline);

        var second = new BenchCabinet(store: first.Store);
        Assert.Equal(FakeBoard.Field, second.Host.Board.Survey().Baselines["2"]);
    }

    [Fact]
    public void Text_from_the_network_cannot_forge_a_line_of_the_log()
    {
        var cabinet = new BenchCabinet();
        cabinet.Give(new Input.Disconnected($"no\nerror: forged\u001b{new string('x', 5000)}"));

        LogLine line = cabinet.Do<LogsReport>("logs", "'count': 1").Lines.Single();
        Assert.DoesNotContain(line.Message, char.IsControl);
        Assert.InRange(line.Message.Length, 1, 1000);
    }

    [Fact]
    public async Task A_restart_is_confirmed_and_the_next_run_says_why_it_began()
    {
        var first = new BenchCabinet();
        Assert.True(first.Do<RestartResult>("restart").Restarting);
        Assert.True(first.Loop.IsRestartAsked);
        await first.Loop.StopAsync();
        Assert.Equal(Topics.Stopped, first.SentOn(Topics.Status)[^1].Text);
        Assert.Empty(BenchCabinet.Read<PricesPayload>(first.SentOn(Topics.Prices)[^1].Text).Prices);

        var second = new BenchCabinet(store: first.Store);
        Assert.Equal("restart command", second.Do<StatusReport>("status").LastRestart);
    }

    private static Message RequestFor(string command, string payload) =>
        new(new Topics("town").Of("a", Topics.Request + command), payload);
}
