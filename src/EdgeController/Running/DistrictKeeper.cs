using System.Text.Json.Nodes;
using Kerbside.Controller.Configuration;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Protocol;

namespace Kerbside.Controller.Running;

/// <summary>
/// Decides which district file is in force: the one on disk, or one published through the broker. The later change wins.
/// Offers are numbered, so a broker restored from a backup cannot roll a tariff back.
/// </summary>
internal sealed class DistrictKeeper(Settings settings, JsonObject? saved)
{
    private string _localHash = settings.District.Hash;
    private long _revision = saved.Field("revision").Whole() ?? 0;
    private (long Revision, string Hash)? _wanted;

    public bool IsWaiting => _wanted is not null;

    /// <summary>The file to start with, and why not the stored one if that no longer serves.</summary>
    public static (DistrictFile File, string? Refusal) AtStart(Settings settings, JsonObject? saved)
    {
        if (saved.Field("text").Text() is not { } text || saved.Field("replaces").Text() != settings.District.Hash)
            return (settings.District, null);
        try
        {
            var file = DistrictLoader.Parse(text, "the stored district file");
            file.SegmentOf(settings.Cabinet);
            return (file, null);
        }
        catch (InputException error)
        {
            return (settings.District, error.Message);
        }
    }

    /// <summary>Whether the file on offer should be fetched.</summary>
    public bool Wants(Message offer)
    {
        JsonObject? json = offer.Payload.Length <= Limits.RequestBytes ? Json.ParseObject(offer.Payload) : null;
        if (
            json.Field("revision").Whole() is not { } revision
            || json.Field("hash").Text() is not { } hash
            || revision <= _revision
        )
        {
            return false;
        }

        _wanted = (revision, hash);
        return true;
    }

    /// <summary>Takes up a fetched file, if it is the one on offer.</summary>
    /// <exception cref="InputException">It will not do, and will not be fetched again.</exception>
    public void TakeUp(Message message, Action<DistrictFile> change, Records records)
    {
        string text = TextDecoder.Decode(message.Payload);
        if (_wanted is not var (revision, hash) || DistrictFile.HashOf(text) != hash)
            return;
        (_revision, _wanted) = (revision, null);
        if (message.Payload.Length > Limits.DistrictBytes)
            throw new InputException($"the published file is larger than {Limits.DistrictBytes} bytes");
        change(DistrictLoader.Parse(text, "the published file"));
        records.Facts[Facts.District] = new JsonObject
        {
            ["revision"] = revision,
            ["replaces"] = _localHash,
            ["text"] = text,
        };
    }

    /// <summary>Takes up the file on disk, if it has changed.</summary>
    /// <exception cref="InputException">It will not do.</exception>
    public void Reload(Action<DistrictFile> change, Records records)
    {
        var file = DistrictLoader.Load(settings.DistrictPath!);
        if (file.Hash == _localHash)
            return;
        change(file);
        _localHash = file.Hash;
        records.Facts[Facts.District] = new JsonObject { ["revision"] = _revision };
    }
}
