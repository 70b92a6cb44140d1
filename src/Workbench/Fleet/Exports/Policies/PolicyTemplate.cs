using System.Buffers.Binary;
using System.Text.Json;
using Kerbside.Domain.Districts;
using Kerbside.Protocol.Events;
using Kerbside.Workbench.Fleet.Exports.Formats;

namespace Kerbside.Workbench.Fleet.Exports.Policies;

/// <summary>
/// The policies of one period and one longest stay, which differ only in their rate. An id is a hash of the whole policy, and
/// ends with the rate. So it never names two contents, and any server can find its policy without having given it out.
/// </summary>
internal sealed class PolicyTemplate
{
    private readonly CdsPolicy _withoutRate;

    public PolicyTemplate(DistrictFile file, TariffPeriod period, TimeSpan? maxStay)
    {
        int? minutes = (int?)maxStay?.TotalMinutes;
        var rule = new CdsPolicy.Rule(Activity: "parking", minutes, minutes is null ? null : "minute", Rate: []);
        CdsTimeSpan[]? spans = TimeSpans.Of(period, file.Zone);
        _withoutRate = new CdsPolicy(Guid.Empty, NameOf(period.Kind), (int)period.Kind, [rule], spans);

        string content = JsonSerializer.Serialize(_withoutRate, ExportJson.Default.CdsPolicy);
        Fingerprint = $"{CdsIds.Of(file.District.Id, file.District.Tariff.Currency, file.Zone.Id, content)}";
    }

    /// <summary>Equal for two templates that give the same policies.</summary>
    public string Fingerprint { get; }

    public CdsPolicy At(int rate)
    {
        CdsPolicy.Rule rule = _withoutRate.Rules[0] with { Rate = [new CdsPolicy.Charge(rate, RateUnit: "hour")] };
        return _withoutRate with { CurbPolicyId = IdAt(rate), Rules = [rule] };
    }

    /// <summary>Null unless the id is one of this template's.</summary>
    public CdsPolicy? Find(Guid id)
    {
        int rate = BinaryPrimitives.ReadInt32BigEndian(RateBytesOf(id.ToByteArray(bigEndian: true)));
        return IdAt(rate) == id ? At(rate) : null;
    }

    private static Span<byte> RateBytesOf(byte[] id) => id.AsSpan(^sizeof(int)..);

    private static string NameOf(PeriodKind kind) =>
        kind switch
        {
            PeriodKind.FreeDay => "Free day",
            PeriodKind.Event => "Event",
            PeriodKind.Band => "Paid hours with rates of their own",
            PeriodKind.PaidHours => "Paid hours",
            PeriodKind.FreeHours => "Outside paid hours",
        };

    private Guid IdAt(int rate)
    {
        byte[] id = CdsIds.Of("policy", Fingerprint, $"{rate}").ToByteArray(bigEndian: true);
        BinaryPrimitives.WriteInt32BigEndian(RateBytesOf(id), rate);
        return new Guid(id, bigEndian: true);
    }
}
