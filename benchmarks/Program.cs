using Kerbside.Benchmarks;

Dictionary<string, Func<Task>> benchmarks = new()
{
    ["days"] = RealDays.RunAsync,
    ["rates"] = AnnouncedRates.RunAsync,
    ["scenarios"] = MadeUpDays.RunAsync,
    ["repricing"] = Repricing.RunAsync,
    ["footprint"] = Footprint.RunAsync,
    ["latency"] = Latency.RunAsync,
    ["traffic"] = Traffic.RunAsync,
    ["fleet"] = FleetLoad.RunAsync,
    ["uplinks"] = UplinkDay.RunAsync,
    ["exports"] = ExportMemory.RunAsync,
    ["serve"] = ServeLoad.RunAsync,
    ["import"] = CityRuns.ImportAsync,
    ["signs"] = SignAgreement.RunAsync,
    ["outlines"] = CityOutlines.RunAsync,
    ["page"] = PageSize.RunAsync,
    ["slow-link"] = SlowLink.RunAsync,
    ["demo"] = CityRuns.DemoAsync,
};
if (args.Length == 0 || !args.All(benchmarks.ContainsKey))
{
    Console.Error.WriteLine($"Name one or more of: {string.Join(", ", benchmarks.Keys)}");
    return 2;
}

foreach (string name in args)
    await benchmarks[name]();
return 0;
