using System.Text.Json.Nodes;
using Kerbside.Controller.Cabinets;
using Kerbside.Controller.Protocol;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.ProgramRigs;

/// <summary>Cabinet "a" of the small town as a bare state machine, connected, with every bay free.</summary>
internal sealed class Desk
{
    public Desk(District? district = null, Records? saved = null, bool sensesFree = true)
    {
        File = DistrictLoader.From(district ?? Towns.Street());
        Cabinet = new Cabinet(File, "a", saved ?? new Records(), Guid.NewGuid(), Now);
        Cabinet.SetConnected(true, Now);
        foreach (string bay in File.BaysOf("a").Where(_ => sensesFree))
            Cabinet.Sense(bay, Occupancy.Free, Now.Monotonic, Now);
        Pass(0);
    }

    public DistrictFile File { get; }

    public Cabinet Cabinet { get; }

    public Moment Now { get; set; } =
        new(TimeSpan.FromHours(1), new DateTimeOffset(2027, 3, 1, 2, 0, 0, TimeSpan.Zero), IsTrusted: true);

    public MemoryStore Store { get; } = new();

    public List<Message> Sent { get; } = [];

    public StateMessage LastState =>
        StateMessage.Parse(Sent.Last(message => message.Topic == Cabinet.Topic(Topics.State)).Payload)!;

    public JsonNode[] Events => [.. Store.ReadOutbox(0, int.MaxValue).Select(entry => JsonNode.Parse(entry.Payload)!)];

    public int? Price(string bay) => Cabinet.Bays.Find(bay)!.Posted?.MinorUnits;

    public void Pass(double seconds)
    {
        Now = Now with { Monotonic = Now.Monotonic + TimeSpan.FromSeconds(seconds), Wall = Now.Wall.AddSeconds(seconds) };
        CabinetOutput output = Cabinet.Settle(Now);
        Sent.AddRange(output.Messages);
        Store.Commit(output.Records);
    }

    public void Sense(string bay, Occupancy occupancy)
    {
        Cabinet.Sense(bay, occupancy, Now.Monotonic, Now);
        Pass(0);
    }

    public void Hear(string cabinet, string leaf, string payload, bool retained = false)
    {
        Cabinet.Hear(new Message(new Topics("town").Of(cabinet, leaf), payload, retained), Now);
        Pass(0);
    }

    public void HearState(
        string cabinet,
        string bays,
        uint epoch = 1,
        ulong sequence = 1,
        string boot = "b0",
        string? hash = null
    ) =>
        Hear(
            cabinet,
            Topics.State,
            $"{new StateMessage(hash ?? File.Hash, Cabinet.Grove[cabinet].Roster, new(epoch, sequence), boot, "0", bays)}"
        );
}
