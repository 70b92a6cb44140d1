namespace Kerbside.Pricing.Districts;

/// <summary>What makes a district's id, tariff and pricing settings valid. Places are named as in the district file.</summary>
internal static class SettingsRules
{
    public const int MaxMinorUnits = 100_000_000;

    private const int CurrencyLetters = 3;
    private const double LeastMetresPerUnit = 0.0001;

    // This keeps every sum of micrometres well inside its integer.
    private const double MaxStepMetres = 10_000;

    public static void Check(string id, Tariff tariff, PricingSettings pricing)
    {
        if (IdRules.FaultIn(id) is { } fault)
            throw new DistrictException("id", fault);

        CheckTariff(tariff);
        CheckPricing(pricing);
    }

    public static void CheckRange(string place, double value, double least, double most)
    {
        // Put this way round, it also refuses what is not a number.
        bool isInRange = value >= least && value <= most;
        if (!isInRange)
            throw new DistrictException(place, $"{value} is not between {least} and {most}");
    }

    private static void CheckTariff(Tariff tariff)
    {
        if (tariff.Currency.Length != CurrencyLetters || !tariff.Currency.All(char.IsAsciiLetterUpper))
            throw new DistrictException("tariff.currency", $"'{tariff.Currency}' is not a three-letter code such as AUD");

        CheckRange("tariff.base", tariff.Base.MinorUnits, least: 0, MaxMinorUnits);
        int min = tariff.Min?.MinorUnits ?? 0;
        if (min < 0 || min > tariff.Base.MinorUnits)
            throw new DistrictException("tariff.min", $"{min} is not between 0 and the base, {tariff.Base.MinorUnits}");

        if (tariff.Max.MinorUnits < tariff.Base.MinorUnits)
            throw new DistrictException("tariff.max", $"{tariff.Max.MinorUnits} is below the base, {tariff.Base.MinorUnits}");
        CheckRange("tariff.max", tariff.Max.MinorUnits, least: tariff.Base.MinorUnits, MaxMinorUnits);
        if (SignRules.FaultInMaxStay(tariff.MaxStay?.TotalMinutes) is { } fault)
            throw new DistrictException("tariff.maxStayMinutes", fault);
        CheckRange("tariff.step", tariff.Step.MinorUnits, least: 1, MaxMinorUnits);
        CheckRange("tariff.metresPerUnit", tariff.MetresPerUnit, LeastMetresPerUnit, MaxStepMetres / tariff.Step.MinorUnits);
    }

    private static void CheckPricing(PricingSettings pricing)
    {
        if (!Enum.IsDefined(pricing.Policy))
            throw new DistrictException("pricing.policy", PolicyNames.FaultOfUnknown(PolicyNames.Of(pricing.Policy)));

        CheckRange("pricing.trim", pricing.Trim.MinorUnits, least: 0, MaxMinorUnits);
        CheckRange("pricing.alpha", pricing.Alpha, least: 1.5, most: 1000);
        CheckRange("pricing.epsilon", pricing.Epsilon, least: 0.01, most: 0.5);
        CheckRange("pricing.graceSeconds", pricing.Grace.TotalSeconds, least: 0, most: TimeSpan.SecondsPerHour);
    }
}
