using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Saved;

namespace Kerbside.CabinetMachine.Storage;

/// <summary>What is known of the disk: whether it has been read, why it fails, and when to try it again.</summary>
internal sealed class DiskStatus
{
    public static readonly TimeSpan RetryEvery = TimeSpan.FromSeconds(10);

    private TimeSpan _retryAt;
    private string? _writeTrouble;
    private string? _readTrouble;

    /// <summary>Whether what the store held at the start is known. Nothing is written over it until then.</summary>
    public bool IsLoaded { get; private set; }

    /// <summary>Why the disk has failed, until what failed has succeeded.</summary>
    public string? Trouble => _writeTrouble ?? _readTrouble;

    public StoreFigures Figures { get; private set; }

    /// <summary>How many writes have succeeded in this run.</summary>
    public long Writes { get; private set; }

    public bool IsResting(TimeSpan now) => now < _retryAt;

    public bool IsLoadDue(TimeSpan now) => !IsLoaded && !IsResting(now);

    public void Note(StoreResult result, TimeSpan now)
    {
        Figures = result.Figures;
        switch (result)
        {
            case StoreResult.Loaded:
                IsLoaded = true;
                _retryAt = TimeSpan.Zero;
                break;
            case StoreResult.Written:
                Writes++;
                _writeTrouble = null;
                _retryAt = TimeSpan.Zero;
                break;
            case StoreResult.Failed failure:
                _writeTrouble = failure.Cause;
                _retryAt = now + RetryEvery;
                break;
            case StoreResult.OutboxRead:
                _readTrouble = null;
                break;
            case StoreResult.OutboxUnreadable failure:
                _readTrouble = failure.Cause;
                break;
        }
    }
}
