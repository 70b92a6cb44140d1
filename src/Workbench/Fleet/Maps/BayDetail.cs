namespace Kerbside.Workbench.Fleet.Maps;

/// <summary>A bay that was clicked. Its price's parts add up to the price, in minor units an hour.</summary>
internal sealed record BayDetail(string State, int? Price, OrderedDictionary<string, long> Parts);
