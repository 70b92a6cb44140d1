namespace Kerbside.Pricing.Districts;

/// <summary>A district cannot be read or makes no sense. The message gives the place and the cause.</summary>
public sealed class DistrictException : Exception
{
    internal DistrictException(string place, string cause)
        : base($"{place}: {cause}") { }
}
