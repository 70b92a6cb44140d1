namespace Kerbside.Protocol;

/// <summary>What a login or a certificate is for.</summary>
public enum Role
{
    /// <summary>Writes its own topics, and reads what it needs to price.</summary>
    Cabinet,

    /// <summary>Reads everything, sends requests, publishes district files, and upgrades and clears cabinets.</summary>
    Operator,

    /// <summary>Reads everything and sends requests.</summary>
    Technician,

    /// <summary>Reads everything, and may ask a cabinet for its past events.</summary>
    Viewer,

    /// <summary>A network server or a gateway of sensors. It writes the sensors' topics, and reads nothing.</summary>
    Sensors,
}
