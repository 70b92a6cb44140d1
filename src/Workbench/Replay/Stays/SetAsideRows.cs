namespace Kerbside.Workbench.Replay.Stays;

/// <summary>How many rows of a stays file were not used, by reason. It is also part of what <c>--json</c> prints.</summary>
internal sealed record SetAsideRows(int OutsideDistrict, int UnreadableTime, int NotAfterArrival)
{
    /// <summary>Rows that record an empty bay, or something other than a stay.</summary>
    public int NoVehicle { get; init; }

    /// <summary>Events that neither begin nor end a whole stay.</summary>
    public int Unpaired { get; init; }

    public int Total() => OutsideDistrict + UnreadableTime + NotAfterArrival + NoVehicle + Unpaired;

    public string Describe()
    {
        string noVehicle = NoVehicle == 0 ? "" : $"; no vehicle present: {NoVehicle}";
        string unpaired = Unpaired == 0 ? "" : $"; neither begins nor ends a stay: {Unpaired}";
        return $"bay outside the district: {OutsideDistrict}; time cannot be read: {UnreadableTime}; "
            + $"does not depart after it arrives: {NotAfterArrival}{noVehicle}{unpaired}";
    }
}
