namespace Kerbside.Workbench.Rates;

/// <summary>Says what a block's rate should be in a band, before any limit.</summary>
internal interface IRateRule
{
    /// <summary>In minor units. Null if the record says nothing of that cabinet in that band.</summary>
    /// <param name="cabinet">Its index among the district's segments.</param>
    /// <param name="band">Its index among the record's.</param>
    /// <param name="inForce">The cabinet's rate then.</param>
    /// <param name="districtBase">The rate then of a cabinet with no band of its own.</param>
    double? Wanted(int cabinet, int band, int inForce, int districtBase);
}
