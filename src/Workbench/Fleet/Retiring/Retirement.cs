using System.Collections.Concurrent;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Requests;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Retiring;

/// <summary>Clears what a broker retains of a cabinet that has left its district.</summary>
/// <param name="access">It must have the district's id.</param>
/// <param name="cabinet">The cabinet's id.</param>
internal sealed class Retirement(FleetAccess access, string cabinet)
{
    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(5);

    private readonly Topics _topics = new(access.DistrictId!);

    /// <summary>Gives the number of messages cleared.</summary>
    /// <param name="remark">Told why a published file cannot be used.</param>
    /// <exception cref="InputException">The cabinet is not retired or is still running, or the broker refuses.</exception>
    public async Task<int> ClearAsync(Action<string> remark)
    {
        CabinetView? retired = await FindRetiredAsync(remark);
        if (retired is { IsOnline: true } && await AnswersAsync())
            throw new InputException($"cabinet '{cabinet}' is still running, and would publish again; switch it off first");

        var retained = new ConcurrentQueue<string>();
        await using (FleetLink link = await ListenAsync(retained))
        {
            foreach (string topic in retained.ToArray())
                await TryToClearAsync(link, topic);
        }

        // MQTT 3.1.1 acknowledges a message that it refuses, so only a new subscription shows what is left.
        var left = new ConcurrentQueue<string>();
        await using FleetLink check = await ListenAsync(left);
        if (!left.IsEmpty)
            throw new InputException(DescribeRefusal(left));
        return retained.Count;
    }

    private static async Task TryToClearAsync(FleetLink link, string topic)
    {
        try
        {
            await link.PublishAsync(new Message(topic, "", retained: true));
        }
        catch (InputException) when (link.Trouble is null)
        {
            // A refusal is reported in one way for both versions of MQTT, by what it has left.
        }
    }

    private async Task<CabinetView?> FindRetiredAsync(Action<string> remark)
    {
        await using DistrictWatch watch = await DistrictWatch.OpenAsync(access, published: new PublishedFiles(remark));
        if (watch.Roster is not { } roster)
        {
            throw new InputException(
                $"cannot tell whether cabinet '{cabinet}' is still in the district: "
                    + "give --district the file that the cabinets hold, or publish it"
            );
        }

        if (roster.Cabinets.Contains(cabinet))
            throw new InputException($"cabinet '{cabinet}' is in district file {roster.Hash}; first publish a file without it");
        return Array.Find(watch.Heard(), heard => heard.Id == cabinet);
    }

    // An "online" may outlive its cabinet.
    private async Task<bool> AnswersAsync()
    {
        try
        {
            await new CabinetRequest(cabinet, CommandNames.Status, arguments: []).SendAsync(access, AnswerTimeout);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private Task<FleetLink> ListenAsync(ConcurrentQueue<string> retained)
    {
        LinkPlan plan = FleetLink.Listening(Topics.RetainedLeaves.Select(leaf => _topics.Of(cabinet, leaf)));
        return FleetLink.OpenAsync(access.Broker, plan, Note);

        void Note(Message message)
        {
            if (message.Retained)
                retained.Enqueue(message.Topic);
        }
    }

    private static string DescribeRefusal(IEnumerable<string> left) =>
        $"the broker still retains {string.Join(", ", left.Order())}\n"
        + "Use the operator's profile: no other may clear these. The access list of release 0.1.0 does not let even that.\n"
        + "To mend the list, run kerbside provision again, install its broker/acl, and reload Mosquitto. "
        + "If a cabinet hosts the broker, upgrade or restart that cabinet.";
}
