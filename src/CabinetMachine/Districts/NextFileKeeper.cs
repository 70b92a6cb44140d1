using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Logging;
using Kerbside.CabinetMachine.Saved;
using Kerbside.CabinetMachine.Setup;
using Kerbside.CabinetMachine.Storage;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;
using Kerbside.Protocol.Payloads;
using Kerbside.Protocol.Reports;
using Microsoft.Extensions.Logging;

namespace Kerbside.CabinetMachine.Districts;

/// <summary>
/// Fetches a scheduled district file early, and puts it in force at its time, with or without a broker. Only a trusted clock
/// moves it in or out of force. Any offer with a higher revision cancels it.
/// </summary>
internal sealed class NextFileKeeper(
    CabinetSetup setup,
    DistrictKeeper districts,
    FileSwitch files,
    WriteBuffer writes,
    DistrictDownload download,
    ILogger logger
)
{
    // A time server's small correction must not take a tariff back for a moment.
    private const long ClockTolerance = TimeSpan.MillisecondsPerMinute;

    private DistrictOffer? _awaited;
    private DistrictOffer? _refused;
    private string? _refusal;

    /// <summary>The offer whose file is stored, and whose time is still to come.</summary>
    public DistrictOffer? ToCome => Held is { HasBegun: false } ? Held.Offer with { By = null } : null;

    /// <summary>Any offer above this is later than all that the cabinet has taken.</summary>
    public long HighestRevision => Math.Max(districts.HighestRevision, Held?.Offer.Revision ?? 0);

    /// <summary>Why the file that is on offer will not do.</summary>
    public string? Refusal => _refused is not null && _refused == download.Standing.Offer && IsLatest(_refused) ? _refusal : null;

    private NextFile? Held => files.Next;

    public void HearOffer(Message message, Moment now)
    {
        if (message.Payload.Length > Limits.RequestBytes || !setup.TakesPublishedFiles)
            return;

        DistrictOffer? offer = Payload.Json.Read<DistrictOffer>(message.Payload);
        download.Standing.Hear(offer);
        if (offer?.At is null || offer == _refused || !IsLatest(offer) || offer.Revision < _awaited?.Revision)
            return;

        DistrictFile? atHand = districts.FindAtHand(offer.Hash);
        MakeWay(now);
        _awaited = offer;
        if (atHand is null)
            download.Want(offer);
        else
            Hold(offer, atHand, now);
    }

    public void HearFile(Message message, Moment now)
    {
        string text = TextDecoder.Decode(message.Payload);
        if (_awaited is null)
            download.End();
        else if (DistrictFile.HashOf(text) == _awaited.Hash)
            HoldOrRefuse(_awaited, text, message.Payload.Length, now);
        download.NoteFileHeard();
    }

    /// <summary>Call it at every tick, and after each offer or file of either kind.</summary>
    public void Review(Moment now)
    {
        if (_awaited is not null && !IsLatest(_awaited))
            StopAwaiting();
        if (Held is null)
            return;

        if (IsCancelled(Held))
            Keep(null, now);
        else if (now.IsTrusted && IsDue(Held, now) != Held.HasBegun)
            Keep(Held with { HasBegun = !Held.HasBegun }, now);
    }

    /// <summary>Takes what a disk held that could not be read at the start, unless a later file has come since.</summary>
    public void Recall(Records saved, Moment now)
    {
        if (NextFile.Restore(saved, setup) is { } stored && stored.Offer.Revision > HighestRevision)
            Keep(stored, now);
        Review(now);
    }

    private static bool IsDue(NextFile held, Moment now) =>
        now.Milliseconds + (held.HasBegun ? ClockTolerance : 0) >= held.Offer.At;

    private bool IsLatest(DistrictOffer offer) => offer.Revision > Math.Max(HighestRevision, districts.AwaitedRevision);

    /// <summary>One that is in force stays until the file that replaces it has come.</summary>
    private bool IsCancelled(NextFile held)
    {
        long awaited = held.HasBegun ? 0 : districts.AwaitedRevision;
        return Math.Max(districts.HighestRevision, awaited) >= held.Offer.Revision;
    }

    private void MakeWay(Moment now)
    {
        if (Held is { HasBegun: true })
            districts.TakeUp(Held.Offer, Held.File, now);
        if (Held is not null)
            Keep(null, now);
    }

    private void HoldOrRefuse(DistrictOffer offer, string text, int bytes, Moment now)
    {
        try
        {
            Hold(offer, DistrictChoice.ParsePublished(text, bytes, setup), now);
        }
        catch (InputException error)
        {
            logger.DistrictRefused(error.Message);
            _refused = offer;
            _refusal = error.Message;
            StopAwaiting();
        }
    }

    private void Hold(DistrictOffer offer, DistrictFile file, Moment now)
    {
        StopAwaiting();
        Keep(new NextFile(offer, file, districts.OnDisk.Hash), now);
        Review(now);
    }

    private void StopAwaiting()
    {
        _awaited = null;
        download.End();
    }

    private void Keep(NextFile? held, Moment now)
    {
        files.SetNext(held, now);
        writes.Unsaved.Put(FactKeys.Next, held?.Save() ?? new SavedNext());
    }
}
