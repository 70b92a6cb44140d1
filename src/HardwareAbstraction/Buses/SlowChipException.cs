namespace Kerbside.Hardware.Buses;

/// <summary>A chip has been late with two transfers in a row.</summary>
internal sealed class SlowChipException() : IOException("it answers too slowly");
