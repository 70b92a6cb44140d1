namespace Kerbside.Workbench.Replay.Stays;

/// <summary>How many rows of a stays file were not used, by reason. It is also part of what <c>--json</c> prints.</summary>
internal sealed record SetAsideRows(int OutsideDistrict, int UnreadableTime, int NotAfterArrival)
{
    public int Total() => OutsideDistrict + UnreadableTime + NotAfterArrival;

    public string Describe() =>
        $"bay outside the district: {OutsideDistrict}; time cannot be read: {UnreadableTime}; "
        + $"does not depart after it arrives: {NotAfterArrival}";
}
