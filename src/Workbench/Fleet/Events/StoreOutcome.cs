namespace Kerbside.Workbench.Fleet.Events;

/// <summary>What an archive did with a message.</summary>
internal enum StoreOutcome
{
    Stored,

    /// <summary>It has an event with this id already.</summary>
    Repeat,

    /// <summary>It is not an event of the cabinet on whose topic it came.</summary>
    Refused,
}
