namespace Kerbside.Workbench.Replay.Stays;

/// <summary>One of the ways in which a table may record stays.</summary>
internal interface IStayRecord
{
    /// <summary>How many rows make one stay.</summary>
    int RowsInAStay { get; }

    /// <summary>Whether the columns' names say that times with no zone are in UTC.</summary>
    bool IsInUtc { get; }

    /// <summary>Every cell that holds a time.</summary>
    IEnumerable<string> TimeCells { get; }

    /// <summary>Says which columns are read, other than the bays'.</summary>
    string Describe();

    /// <param name="bays">Where the rows name their bays.</param>
    /// <param name="readTime">Gives null for a cell that cannot be read.</param>
    (List<Stay> Stays, SetAsideRows SetAside) Read(BayColumn bays, Func<string, DateTimeOffset?> readTime);
}
