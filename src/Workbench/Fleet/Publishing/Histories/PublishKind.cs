namespace Kerbside.Workbench.Fleet.Publishing.Histories;

/// <summary>What a run of <c>publish</c> does. The history stores these by name.</summary>
internal enum PublishKind
{
    /// <summary>Puts a file in force at once.</summary>
    Publish,

    /// <summary>Offers a file for a set time.</summary>
    Schedule,

    /// <summary>Puts an earlier file back.</summary>
    Undo,

    /// <summary>Withdraws a file whose time has not come.</summary>
    Cancel,
}
