using Kerbside.Workbench.Import.Bays;

namespace Kerbside.Workbench.Import.Networks;

/// <summary>A bay that has found its street.</summary>
/// <param name="Row">Where it came from.</param>
/// <param name="Block">An index into the city's blocks.</param>
/// <param name="Slot">Its place along that block.</param>
internal sealed record PlacedBay(BayRow Row, int Block, int Slot);
