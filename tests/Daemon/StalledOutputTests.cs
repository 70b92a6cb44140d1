using Kerbside.Controller.Hosting;
using Kerbside.Links;
using Kerbside.Platform.Logging;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;
using Microsoft.Extensions.Hosting.Systemd;

namespace Kerbside.Tests.Daemons;

/// <summary><c>kerbsided</c> when nobody reads what it says.</summary>
public sealed class StalledOutputTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly StalledPipe _pipe = new();

    [Fact]
    public async Task With_a_full_pipe_it_starts_answers_and_then_says_how_many_lines_it_dropped()
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        using Child daemon = Start("a", broker.Address);
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await probe.OnlineAsync("a");

        // More lines than may wait, from fewer requests than would be refused.
        while (probe.All("a", "response/peers").Length < 1100)
        {
            int answered = probe.All("a", "response/peers").Length;
            for (int sent = 0; sent < 50; sent++)
                await probe.Session.PublishAsync(new Message(probe.Topics.Of("a", "request/peers"), """{"id": "1"}"""), default);
            await Wait.Until(() => probe.All("a", "response/peers").Length > answered);
        }

        Assert.Matches(@"warn: kerbsided\[0\] dropped \d+ lines", await _pipe.ReadUntilAsync("not taking"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task With_a_full_or_closed_pipe_it_sees_cars_restarts_and_stops_cleanly(bool isClosed)
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        using Child daemon = Start("a", broker.Address);
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await probe.OnlineAsync("a");
        if (isClosed)
            _pipe.Close();

        await probe.DoAsync("a", "restart");
        await Wait.Until(() => probe.All("a", Topics.Status).Any(status => status.Text == Topics.Stopped));
        await probe.OnlineAsync("a");
        await probe.ParkAsync("a", "1");
        daemon.Signal("TERM");

        Assert.Equal(0, await daemon.ExitAsync());
    }

    [Fact]
    public async Task With_a_full_pipe_a_mistake_still_ends_it()
    {
        using Child daemon = Start("unknown", Ports.Plain(Ports.Next()));

        Assert.Equal(1, await daemon.ExitAsync());
    }

    [Fact]
    public async Task With_no_standard_output_or_error_at_all_it_runs_and_stops_cleanly()
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        using var daemon = new Child("sh", ["-c", """exec "$@" >&- 2>&-""", "sh", .. CommandOf("a", broker.Address)]);
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await probe.OnlineAsync("a");
        daemon.Signal("TERM");

        Assert.Equal(0, await daemon.ExitAsync());
    }

    [Fact]
    public async Task What_systemd_could_not_take_is_sent_once_it_can()
    {
        const int MoreThanAnyQueue = 2000;
        var socket = new SystemdSocket(_scratch["notify"]);
        socket.Notify(ServiceState.Ready);
        using var systemd = new NotifySocket(_scratch["notify"]);

        await Task.Run(Flood).WaitAsync(Wait.Patience);
        Assert.Equal(["READY=1"], await systemd.ReadUntilAsync("READY=1"));
        socket.Notify(new ServiceState("WATCHDOG=1"));

        List<string> heard = await systemd.ReadUntilAsync($"STATUS={MoreThanAnyQueue}");
        Assert.InRange(heard.Count, 2, MoreThanAnyQueue - 1);

        void Flood()
        {
            for (int number = 1; number <= MoreThanAnyQueue; number++)
                socket.Notify(new ServiceState($"STATUS={number}"));
        }
    }

    [Fact]
    public async Task Every_line_is_either_written_or_counted()
    {
        var output = new ValvedWriter();
        await using var writer = new NonBlockingWriter(output, capacity: 2, notice => $"! {notice}");

        writer.WriteLine("fails");
        await Wait.Until(() => output.IsWaiting);
        foreach (string line in new[] { "dropped", "dropped too", "kept", "kept too" })
            writer.WriteLine(line);
        output.FailOnceAndOpen();

        await Wait.Until(() => output.Text.EndsWith("kept too\n", StringComparison.Ordinal));
        Assert.Equal("! dropped 3 lines that this output was not taking\nkept\nkept too\n", output.Text);
    }

    public void Dispose()
    {
        _pipe.Dispose();
        _scratch.Dispose();
    }

    private Child Start(string cabinet, BrokerAddress broker) => Child.Into(_pipe.Path, CommandOf(cabinet, broker));

    private string[] CommandOf(string cabinet, BrokerAddress broker)
    {
        string[] arguments = Child.CabinetArguments(_scratch.Write("town.json", Towns.Street()), cabinet, broker, _scratch["a"]);
        return [.. Child.DaemonCommand, .. arguments, "--log-level", "debug"];
    }

    private sealed class ValvedWriter : StringWriter
    {
        private readonly TaskCompletionSource _opened = new();

        public bool IsWaiting { get; private set; }

        public string Text { get; private set; } = "";

        public void FailOnceAndOpen() => _opened.SetResult();

        public override void Write(string? value)
        {
            if (!_opened.Task.IsCompleted)
            {
                IsWaiting = true;
                _opened.Task.Wait();
                throw new IOException("the disk is full");
            }

            Text += value;
        }
    }
}
