namespace Kerbside.Protocol;

/// <summary>Bounds on what is taken from the network, each well above real use. Past one, a cabinet refuses and counts.</summary>
public static class Limits
{
    /// <summary>The largest request, offer or event.</summary>
    public const int RequestBytes = 16 * 1024;

    /// <summary>The largest state, health or prices message.</summary>
    public const int StateBytes = 64 * 1024;

    /// <summary>The largest district file that may be published.</summary>
    public const int DistrictBytes = 4 * 1024 * 1024;

    /// <summary>The largest MQTT packet: a district file, with room for its topic and headers.</summary>
    public const int PacketBytes = DistrictBytes + 4096;

    /// <summary>How deep a payload may nest.</summary>
    public const int JsonDepth = 8;

    /// <summary>The longest id of a request, as JSON writes it.</summary>
    public const int RequestIdLength = 200;

    /// <summary>The steady rate of requests that a cabinet answers.</summary>
    public const int RequestsPerSecond = 100;

    /// <summary>How many requests may come at once before that rate applies.</summary>
    public const int RequestBurst = 1000;

    /// <summary>How many inputs may wait for a cabinet.</summary>
    public const int QueuedInputs = 8192;
}
