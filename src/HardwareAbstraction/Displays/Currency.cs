using System.Globalization;

namespace Kerbside.Hardware.Displays;

/// <summary>How a currency's amounts are written. The daemon carries no locale data, so the table is here.</summary>
internal sealed record Currency(string Symbol, int Decimals)
{
    /// <summary>By ISO 4217 code. A currency with no symbol that the displays can draw is written with its code.</summary>
    public static Currency Of(string code) =>
        new(
            code switch
            {
                "AUD" or "CAD" or "NZD" or "USD" or "SGD" or "HKD" or "TWD" or "MXN" or "ARS" or "CLP" or "COP" => "$",
                "EUR" => "€",
                "GBP" => "£",
                "JPY" or "CNY" => "¥",
                "INR" => "₹",
                "KRW" => "₩",
                "BRL" => "R$",
                "ZAR" => "R",
                "SEK" or "NOK" or "DKK" or "ISK" => "kr",
                _ => code,
            },
            code switch
            {
                "BIF"
                or "CLP"
                or "DJF"
                or "GNF"
                or "ISK"
                or "JPY"
                or "KMF"
                or "KRW"
                or "PYG"
                or "RWF"
                or "UGX"
                or "VND"
                or "VUV"
                or "XAF"
                or "XOF"
                or "XPF" => 0,
                "BHD" or "IQD" or "JOD" or "KWD" or "LYD" or "OMR" or "TND" => 3,
                _ => 2,
            }
        );

    public string Digits(long minorUnits) =>
        (minorUnits / (decimal)Math.Pow(10, Decimals)).ToString($"F{Decimals}", CultureInfo.InvariantCulture);

    public string Format(long minorUnits) => Symbol + Digits(minorUnits);
}
