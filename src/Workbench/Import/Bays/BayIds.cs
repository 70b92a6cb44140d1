using System.IO.Hashing;
using System.Text;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Projections;
using Kerbside.Workbench.Tables;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Bays;

/// <summary>Sees that each usable row has a sound id of its own.</summary>
internal sealed class BayIds
{
    // This leaves room for a number within the longest id.
    private const int LongestStem = 180;

    private readonly Dictionary<string, Coordinate> _positionOfId = [];
    private readonly Dictionary<string, int> _lastNumberOfStem = [];

    /// <summary>
    /// The first usable row keeps an id. A row with none gets one from its position, so that it keeps it in the next import.
    /// </summary>
    /// <param name="rows">All of the file's.</param>
    /// <param name="areShared">Whether a row that repeats an id at another position is a bay of its own.</param>
    /// <param name="earlierIds">Those of an earlier import, which keep their spelling.</param>
    /// <returns>What was done, for the user to check.</returns>
    public IEnumerable<string> Settle(List<BayRow> rows, bool areShared, IReadOnlySet<string> earlierIds)
    {
        DropZeroDecimals(rows, earlierIds);
        List<BayRow> withoutId = rows.FindAll(row => row.IsUsable && row.Id.Length == 0);
        List<BayRow> repeats = rows.FindAll(row => row.IsUsable && row.Id.Length > 0 && !TakeOrRefuse(row));
        List<BayRow> elsewhere = FindElsewhere(repeats);
        List<BayRow> sharers = areShared ? elsewhere : [];
        foreach (BayRow row in repeats.Except(sharers))
            row.SetAside("repeated id");
        foreach (BayRow row in sharers)
            row.Id = TakeNext(row.Id, row.Position!, firstIsBare: true);
        foreach (BayRow row in withoutId)
            row.Id = TakeNext(StemAt(row.Position!), row.Position!, firstIsBare: true);

        return Describe(sharers, elsewhere, withoutId);
    }

    /// <summary>Gives the next id of the form STEM-1, STEM-2 and so on that no bay has.</summary>
    public string TakeNumbered(string stem, Coordinate position) => TakeNext(stem, position, firstIsBare: false);

    private static IEnumerable<string> Describe(List<BayRow> sharers, List<BayRow> elsewhere, List<BayRow> withoutId)
    {
        if (sharers.Count > 0)
            yield return $"{Rows(sharers)} with an id from another position got one such as {sharers[0].Id}.";
        else if (elsewhere.Count > 0)
            yield return $"Warning: {Rows(elsewhere)} with an id from another position will be set aside; check the id column.";
        if (withoutId.Count > 0)
            yield return $"{Rows(withoutId)} with no id got one by position, such as {withoutId[0].Id}.";

        static string Rows(List<BayRow> rows) => Wording.Count(rows.Count, "row");
    }

    /// <summary>In a column that has 11.1 too, 11.0 is an id of its own.</summary>
    private static void DropZeroDecimals(List<BayRow> rows, IReadOnlySet<string> earlierIds)
    {
        IEnumerable<string> ids = rows.Select(row => CellText.WithoutZeroDecimals(row.Id));
        if (ids.Any(id => id.Contains('.') && CellText.IsNumber(id)))
            return;

        foreach (BayRow row in rows.Where(row => !earlierIds.Contains(row.Id)))
            row.Id = CellText.WithoutZeroDecimals(row.Id);
    }

    private static string StemAt(Coordinate position) =>
        $"x{XxHash32.HashToUInt32(Encoding.UTF8.GetBytes($"{position.X:F7} {position.Y:F7}")):x8}";

    /// <summary>False if another row has the id. A row whose id is not sound is set aside.</summary>
    private bool TakeOrRefuse(BayRow row)
    {
        if (District.FaultInId(row.Id) is not { } fault)
            return _positionOfId.TryAdd(row.Id, row.Position!);

        row.SetAside(fault);
        return true;
    }

    private List<BayRow> FindElsewhere(List<BayRow> repeats)
    {
        IEnumerable<BayRow> elsewhere = repeats.Where(row => !CoordinateMath.AreOnePlace(_positionOfId[row.Id], row.Position!));
        return [.. elsewhere.DistinctBy(row => (row.Id, row.Position))];
    }

    private string TakeNext(string stem, Coordinate position, bool firstIsBare)
    {
        stem = Quotation.Of(stem, LongestStem);
        while (true)
        {
            int number = _lastNumberOfStem.GetValueOrDefault(stem) + 1;
            _lastNumberOfStem[stem] = number;
            string id = number == 1 && firstIsBare ? stem : $"{stem}-{number}";
            if (_positionOfId.TryAdd(id, position))
                return id;
        }
    }
}
