namespace Kerbside.Pricing.Districts;

/// <summary>
/// The codes of ISO 4217, with a few that were lately withdrawn. Any other only draws a warning: release 0.1.0 took any three
/// capitals, and a currency may be newer than this list.
/// </summary>
internal static class CurrencyCodes
{
    private const int MostSuggestions = 4;

    private const string All = """
        AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BOV BRL BSD BTN BWP BYN BZD CAD CDF CHE CHF
        CHW CLF CLP CNY COP COU CRC CUC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD
        HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL
        MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MXV MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD
        RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SLL SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD
        USN UYI UYU UYW UZS VED VES VND VUV WST XAD XAF XAG XAU XBA XBB XBC XBD XCD XCG XDR XOF XPD XPF XPT XSU XTS XUA XXX YER
        ZAR ZMW ZWG ZWL
        """;

    /// <summary>One warning, or none.</summary>
    public static IEnumerable<string> WarningsAbout(string code)
    {
        if (All.Contains(code, StringComparison.Ordinal))
            return [];

        string warning = $"tariff.currency: '{code}' is no ISO 4217 code, so its prices are written with two decimals";
        string nearest = string.Join(", ", NearestTo(code).Take(MostSuggestions));
        return [nearest.Length == 0 ? warning : $"{warning} (nearest: {nearest})"];
    }

    /// <summary>Those with its letters in another order, and then those with one other letter, its own country's first.</summary>
    private static IEnumerable<string> NearestTo(string code)
    {
        string[] known = All.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        IEnumerable<string> reordered = known.Where(other => other.Order().SequenceEqual(code.Order()));
        IEnumerable<string> oneLetterOff = known.Where(other => CountDifferences(code, other) == 1);
        return reordered.Concat(oneLetterOff.OrderByDescending(other => other.AsSpan().CommonPrefixLength(code)));
    }

    private static int CountDifferences(string code, string other) => code.Zip(other).Count(pair => pair.First != pair.Second);
}
