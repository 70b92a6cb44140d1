namespace Kerbside.Workbench.Fleet.Requests;

/// <summary>What <c>ask --json</c> prints for several cabinets.</summary>
internal sealed record FleetAnswers(IReadOnlyList<CabinetAnswer> Answers);
