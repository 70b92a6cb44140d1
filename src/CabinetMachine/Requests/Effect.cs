namespace Kerbside.CabinetMachine.Requests;

/// <summary>What a command does to a cabinet.</summary>
internal enum Effect
{
    /// <summary>It only reads, so a repeat gets a fresh answer.</summary>
    None,

    /// <summary>It moves the simulated street. It is carried out once, but not audited.</summary>
    Simulated,

    /// <summary>It is carried out once and audited. A restart ends it.</summary>
    Passing,

    /// <summary>It is carried out once and audited, and should outlive a restart. The answer says if it will not.</summary>
    Lasting,
}
