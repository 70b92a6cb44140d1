using System.Text.Json.Nodes;
using Kerbside.Controller.Cabinets;
using Kerbside.Controller.Commands;
using Kerbside.Controller.Diagnostics;
using Kerbside.Controller.Protocol;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Protocol;

namespace Kerbside.Controller.Running;

/// <summary>Gives each of a cabinet's inputs to the part that it is for.</summary>
internal sealed class Dispatcher(
    Cabinet cabinet,
    DistrictKeeper districts,
    Recorder recorder,
    Diagnosis diagnosis,
    CommandDesk desk,
    BrokerLink link,
    Journal journal
)
{
    private readonly Topics _topics = new(cabinet.Grove.File.District.Id);
    private readonly TokenBucket _requestRate = new(Limits.RequestBurst, TimeSpan.FromSeconds(1.0 / Limits.RequestsPerSecond));

    /// <summary>True if the cabinet's health may have changed.</summary>
    /// <param name="input">What has happened.</param>
    /// <param name="now">The time.</param>
    /// <param name="records">Takes what must be stored.</param>
    /// <param name="answers">Takes what must be sent once that is done.</param>
    /// <param name="settle">Prices the inputs so far, so that an answer describes the prices that are posted.</param>
    public bool Take(Input input, Moment now, Records records, List<Message> answers, Action<Moment> settle)
    {
        switch (input)
        {
            case Input.Arrival(Message file) when file.Topic == _topics.File:
                ChangeDistrict("publish", now, records, change => districts.TakeUp(file, change, records));
                if (!districts.IsWaiting)
                    link.StopFetching(_topics.File);
                return true;
            case Input.Reload:
                ChangeDistrict("reload", now, records, change => districts.Reload(change, records));
                return true;
            case Input.Arrival(Message message):
                Route(message, now, records, answers, settle);
                return false;
            case Input.Delivery(long receipt):
                recorder.Delivered(receipt);
                return false;
            case Input.Refusal(string cause):
                recorder.Refused(now.Monotonic);
                if (diagnosis.Link.Refused(cause, now.Monotonic))
                    journal.Warn(cause);
                return false;
            case Input.LinkUp(string address):
                journal.Info($"connected to {address}");
                diagnosis.Link.Connected(address);
                SetConnected(true, now);
                return true;
            case Input.LinkDown(string cause):
                if (cabinet.IsConnected || cause != diagnosis.Link.LastError)
                    journal.Warn($"no broker: {cause}");
                diagnosis.Link.Failed(cause, cabinet.IsConnected, now.Monotonic);
                SetConnected(false, now);
                return true;
            default:
                return false;
        }
    }

    private void Route(Message message, Moment now, Records records, List<Message> answers, Action<Moment> settle)
    {
        if (message.Topic == _topics.Offer)
        {
            if (districts.Wants(message))
                link.Fetch(_topics.File);
        }
        else if (_topics.Split(message.Topic) is not (_, var leaf) || !leaf.StartsWith(Topics.Request, StringComparison.Ordinal))
        {
            cabinet.Hear(message, now);
        }
        else if (!_requestRate.TryTake(now.Monotonic))
        {
            diagnosis.CountRefusal();
        }
        else if (message.Payload.Length > 0 || !message.Retained)
        {
            settle(now);
            if (desk.Handle(leaf[Topics.Request.Length..], message, now, records) is { } answer)
                answers.Add(answer);
        }
    }

    private void ChangeDistrict(string how, Moment now, Records records, Action<Action<DistrictFile>> attempt)
    {
        try
        {
            attempt(file =>
            {
                cabinet.Switch(file, now);
                var data = new JsonObject { ["districtHash"] = file.Hash };
                desk.Audit(
                    new JsonObject
                    {
                        ["time"] = now.Milliseconds,
                        ["command"] = how,
                        ["data"] = data,
                    },
                    records
                );

                // The messages of cabinets that only this file has were refused when they came.
                link.Resubscribe();
            });
            diagnosis.DistrictRefusal = null;
        }
        catch (InputException error)
        {
            journal.Error($"keeping the old district file: {error.Message}");
            diagnosis.DistrictRefusal = error.Message;
        }
    }

    private void SetConnected(bool connected, Moment now)
    {
        cabinet.SetConnected(connected, now);
        recorder.LinkChanged();
    }
}
