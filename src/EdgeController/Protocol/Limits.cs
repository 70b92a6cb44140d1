namespace Kerbside.Controller.Protocol;

/// <summary>Bounds on what a cabinet takes from the network, each well above real use. Past one, it refuses and counts.</summary>
internal static class Limits
{
    public const int RequestBytes = 16 * 1024;
    public const int StateBytes = 64 * 1024;
    public const int DistrictBytes = 4 * 1024 * 1024;
    public const int JsonDepth = 8;
    public const int RequestsPerSecond = 100;
    public const int RequestBurst = 1000;
    public const int QueuedInputs = 8192;
}
