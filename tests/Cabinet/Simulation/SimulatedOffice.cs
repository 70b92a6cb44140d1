using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Payloads;
using Kerbside.Protocol.Reports;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Cabinets.Simulation;

/// <summary>The operator and the technician of a simulated district, who reach its cabinets only through the broker.</summary>
internal sealed class SimulatedOffice(District original, FakeNetwork network, SeededRandom random)
{
    // Above every base that is published, and no higher than the lowest max of a random town.
    public const int OverrideRate = 230;
    public const int OverrideSeconds = 60;

    private readonly Topics _topics = new(original.Id);
    private long _requests;
    private int _revision;

    /// <summary>The file that was published last.</summary>
    public DistrictFile Latest { get; private set; } = DistrictLoader.From(original);

    /// <summary>Publishes a file with other groves, whose base is one higher than the last one's.</summary>
    public void PublishDistrict()
    {
        if (!network.IsUp)
            return;

        _revision++;
        int firstBase = original.Tariff.Base.MinorUnits;
        District dearer = original.Edited($"\"base\": {firstBase}", $"\"base\": {firstBase + _revision}");
        string text = DistrictJson.Write(dearer.With(~_revision, original.Pricing));
        Latest = DistrictLoader.Parse(text, "published");
        network.Accept(new Message(_topics.File, text, retained: true));
        network.Accept(new Message(_topics.Offer, Payload.Json.Write(new DistrictOffer(_revision, Latest.Hash)), retained: true));
    }

    public void SendAnyCommand(string cabinet, string bay)
    {
        string[] commands = ["close", "close", "close", "open", "open", "open", "override", "status", "explain", "restart"];
        string command = commands[random.NextIndex(commands.Length)];
        string more = command == "override" ? $", \"rate\": {OverrideRate}, \"seconds\": {OverrideSeconds}" : "";
        Send(cabinet, command, $"\"bay\": \"{bay}\"{more}");
    }

    public void Open(string cabinet, string bay) => Send(cabinet, "open", $"\"bay\": \"{bay}\"");

    private void Send(string cabinet, string command, string fields)
    {
        _requests++;
        network.Accept(new Message(_topics.Of(cabinet, Topics.Request + command), $"{{\"id\": {_requests}, {fields}}}"));
    }
}
