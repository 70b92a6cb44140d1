namespace Kerbside.Domain.Boards;

/// <summary>The magnetic field of an empty bay, rounded to whole counts.</summary>
/// <param name="X">Along the sensor's first axis.</param>
/// <param name="Y">Along its second.</param>
/// <param name="Z">Along its third.</param>
public sealed record FieldBaseline(int X, int Y, int Z);
