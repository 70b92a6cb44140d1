using System.Text.Json.Nodes;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Protocol;

namespace Kerbside.Workbench.Fleet.Connections;

/// <summary>One request to one cabinet.</summary>
internal sealed record Question(string Cabinet, string Command, JsonObject Arguments)
{
    private static readonly TimeSpan PatienceWhenAway = TimeSpan.FromSeconds(2);

    /// <summary>Gives the whole response, whether or not it is <c>ok</c>.</summary>
    /// <exception cref="InputException">None came. The message says why.</exception>
    public async Task<JsonObject> AskAsync(FleetAccess access, TimeSpan patience)
    {
        (Topics topics, string id, string? status) = (await access.FindTopicsAsync(), $"{Guid.NewGuid():N}", null);
        (string request, string response) = (Topics.Request + Topics.Escape(Command), Topics.Response + Topics.Escape(Command));
        var answer = new TaskCompletionSource<JsonObject>(TaskCreationOptions.RunContinuationsAsynchronously);
        LinkPlan plan = FleetLink.Listening(topics.Of(Cabinet, Topics.Status), topics.Of(Cabinet, response));
        await using FleetLink link = await FleetLink.OpenAsync(access.Broker, plan, message =>
        {
            if (message.Topic == topics.Of(Cabinet, Topics.Status))
                status = message.Text;
            else if (Json.ParseObject(message.Payload) is { } json && json["id"].Text() == id)
                answer.TrySetResult(json);
        });

        JsonObject body = Arguments.DeepClone().AsObject();
        body["id"] = id;
        await link.PublishAsync(new Message(topics.Of(Cabinet, request), body));
        try
        {
            return await answer.Task.WaitAsync(
                status == Topics.Online || patience < PatienceWhenAway ? patience : PatienceWhenAway
            );
        }
        catch (TimeoutException)
        {
            string why = link.Trouble
                ?? (
                    status == Topics.Online
                        ? $"it seems online, but said nothing in {patience.TotalSeconds} s. Its link may just have died, "
                            + "or this credential may not send requests"
                    : access.File?.District.Segments.All(segment => segment.Cabinet != Cabinet) == true
                        ? "the district file has no such cabinet"
                    : CabinetView.WhyAway(status)
                );
            throw new InputException($"no answer from cabinet '{Cabinet}': {why}");
        }
    }
}
