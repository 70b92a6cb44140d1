using System.IO.Hashing;
using System.Text;
using Kerbside.Pricing.Districts;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Bays;

/// <summary>Sees that each usable row has a sound id of its own.</summary>
internal sealed class BayIds
{
    private readonly HashSet<string> _taken = [];
    private readonly Dictionary<string, int> _lastNumberOfStem = [];

    /// <summary>
    /// The first usable row keeps an id. A row with none gets one from its position, so that it keeps it in the next import.
    /// </summary>
    /// <returns>The rows whose ids were made up.</returns>
    public static List<BayRow> Settle(IEnumerable<BayRow> rows)
    {
        var ids = new BayIds();
        List<BayRow> withoutId = [];
        foreach (BayRow row in rows.Where(row => row.IsUsable))
        {
            if (row.Id.Length == 0)
                withoutId.Add(row);
            else
                ids.TakeOrSetAside(row);
        }

        foreach (BayRow row in withoutId)
            row.Id = ids.MakeUp(row.Position!);
        return withoutId;
    }

    private void TakeOrSetAside(BayRow row)
    {
        string? fault = District.FaultInId(row.Id);
        if (fault is not null)
            row.SetAside(fault);
        else if (!_taken.Add(row.Id))
            row.SetAside("repeated id");
    }

    private string MakeUp(Coordinate position)
    {
        uint hash = XxHash32.HashToUInt32(Encoding.UTF8.GetBytes($"{position.X:F7} {position.Y:F7}"));
        string stem = $"x{hash:x8}";
        while (true)
        {
            int number = _lastNumberOfStem.GetValueOrDefault(stem) + 1;
            _lastNumberOfStem[stem] = number;
            string id = number == 1 ? stem : $"{stem}-{number}";
            if (_taken.Add(id))
                return id;
        }
    }
}
