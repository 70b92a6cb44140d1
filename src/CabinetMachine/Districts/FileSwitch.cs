using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Storage;
using Kerbside.CabinetMachine.Streets;
using Kerbside.Domain.Districts;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Payloads;

namespace Kerbside.CabinetMachine.Districts;

/// <summary>
/// Keeps the street under the right district file, and audits each change. A scheduled file whose time has come lies over the
/// standing one and does not replace it, so that a cabinet whose clock was ahead can go back.
/// </summary>
internal sealed class FileSwitch(StreetState street, AuditTrail audit, OutputBuilder output)
{
    // What the audit trail calls the ways in which a file changes.
    public const string Publish = "publish";
    public const string Schedule = "schedule";
    public const string Reload = "reload";
    public const string LateRead = "recall";

    public NextFile? Next { get; private set; }

    /// <summary>The latest file that was published to take effect at once, or else the one on the disk.</summary>
    public DistrictChoice Standing { get; private set; } = null!;

    public DistrictChoice InForce => Later(Standing, Next?.Begun);

    /// <summary>The files that need not be fetched, since they are in memory.</summary>
    public IEnumerable<DistrictFile> AtHand => Next is null ? [Standing.File] : [Standing.File, Next.File];

    public static DistrictChoice Later(DistrictChoice standing, DistrictChoice? scheduled) =>
        scheduled?.Revision > standing.Revision ? scheduled : standing;

    /// <summary>Whether a scheduled file is in force that is later than this revision.</summary>
    public bool Covers(long revision) => Next?.Begun?.Revision > revision;

    /// <summary>Takes the files that the street has started under.</summary>
    public void Start(DistrictChoice standing, NextFile? next)
    {
        Standing = standing;
        Next = next;
    }

    public void SetStanding(DistrictChoice choice, string how, Moment now)
    {
        DistrictChoice before = InForce;
        Standing = choice;
        Settle(before, how, now);
    }

    public void SetNext(NextFile? next, Moment now)
    {
        DistrictChoice before = InForce;
        Next = next;
        Settle(before, Schedule, now);
    }

    private void Settle(DistrictChoice before, string how, Moment now)
    {
        if (InForce.File.Hash == before.File.Hash)
            return;

        street.Switch(InForce.File, now);
        var entry = new AuditEntry
        {
            Time = now.Milliseconds,
            Command = how,
            Sender = how is Publish or Schedule ? Senders.Operator : null,
            Data = Payload.Json.ToElement(new DistrictChange(InForce.File.Hash, InForce.By)),
        };
        audit.Add(entry);

        // The messages of cabinets that only this file has were refused when they came.
        output.Call(new HostCall.Resubscribe());
    }
}
