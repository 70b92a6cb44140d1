using Kerbside.Domain.Districts;

namespace Kerbside.Workbench.Fleet.Watching;

/// <summary>
/// Decides which district file an onlooker should use: the one that most cabinets hold, of those that it has. A tie goes to the
/// one published last. So it follows a publish, but not one that the cabinets refuse. It is not thread-safe.
/// </summary>
/// <param name="given">The file that the onlooker started with.</param>
/// <param name="published">The others that it has.</param>
/// <param name="remark">Told when the cabinets hold none of them.</param>
internal sealed class FileFollower(DistrictFile given, PublishedFiles published, Action<string> remark)
{
    // A published file may still be on its way.
    private static readonly TimeSpan GraceForLack = TimeSpan.FromSeconds(30);

    private TimeSpan? _lackingSince;
    private string? _lastLackedHash;

    public DistrictFile Choose(DistrictFile current, IEnumerable<CabinetView> cabinets, TimeSpan now)
    {
        var held = new FileTally(cabinets.Where(cabinet => cabinet.IsInService));
        DistrictFile[] candidates = [.. published.All, current, given];
        DistrictFile commonest = candidates.MaxBy(file => held.HoldersOf(file.Hash))!;
        bool isHeld = held.HoldersOf(commonest.Hash) > 0;
        NoteLack(isHeld ? null : held.Commonest(), current, now);
        return isHeld ? commonest : current;
    }

    private void NoteLack(string? hash, DistrictFile current, TimeSpan now)
    {
        if (hash is null)
        {
            _lackingSince = null;
            return;
        }

        _lackingSince ??= now;
        if (now - _lackingSince < GraceForLack || hash == _lastLackedHash)
            return;

        remark($"no cabinet holds district file {current.Hash}, so its hours and limits may be wrong; publish file {hash}");
        _lastLackedHash = hash;
    }
}
