namespace Kerbside.Workbench.Fleet.Maps;

/// <summary>What the page fetches every second.</summary>
/// <param name="Trouble">Why this is out of date, if it is.</param>
/// <param name="Bays">Each bay's price, or the name of its state if it has none.</param>
/// <param name="Leaders">For each point, the point to which its drivers are steered.</param>
/// <param name="Severities">Each cabinet's.</param>
internal sealed record MapUpdate(string? Trouble, object[] Bays, int?[] Leaders, string[] Severities);
