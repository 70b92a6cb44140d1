using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Workbench.Fleet.Connections;

namespace Kerbside.Tests.Daemons;

/// <summary>A tool's connection to a broker.</summary>
public sealed class FleetLinkTests
{
    private const string Topic = "offer";

    [Fact]
    public async Task A_link_is_not_open_while_a_retained_message_is_still_being_handled()
    {
        using Mosquitto broker = await Mosquitto.StartOrSkipAsync();
        var settings = new BrokerSettings([broker.Address]);
        await using FleetLink publisher = await OpenAsync(settings, _ => { });
        await publisher.PublishAsync(new Message(Topic, "1", retained: true));
        var hasBegun = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var mayFinish = new ManualResetEventSlim();

        Task<FleetLink> opening = OpenAsync(settings, _ =>
        {
            hasBegun.TrySetResult();
            mayFinish.Wait();
        });
        await hasBegun.Task;

        // Two links that open one after the other outlast the first one's wait for more messages.
        await using FleetLink second = await OpenAsync(settings, _ => { });
        await using FleetLink third = await OpenAsync(settings, _ => { });
        bool hasOpenedEarly = opening.IsCompleted;
        mayFinish.Set();

        await using FleetLink slow = await opening;
        Assert.False(hasOpenedEarly);
    }

    private static Task<FleetLink> OpenAsync(BrokerSettings settings, Action<Message> received) =>
        FleetLink.OpenAsync(settings, FleetLink.Listening(Topic), received);
}
