using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Prometheus;

namespace Kerbside.Workbench.Fleet.Monitoring;

/// <summary>
/// One answer to Prometheus. Each has a registry of its own, so the series of a retired cabinet or an old version just ends.
/// </summary>
internal sealed class Scrape
{
    public const string Path = "/metrics";

    private readonly CollectorRegistry _registry = Metrics.NewCustomRegistry();

    /// <param name="routes">Of a private port.</param>
    /// <param name="fill">Gives the figures as they are at that moment.</param>
    public static void AddRoute(IEndpointRouteBuilder routes, Action<Scrape> fill) =>
        routes.MapGet(
            Path,
            context =>
            {
                var scrape = new Scrape();
                fill(scrape);
                context.Response.ContentType = PrometheusConstants.TextContentTypeWithVersionAndEncoding;
                return scrape._registry.CollectAndExportAsTextAsync(context.Response.Body, context.RequestAborted);
            }
        );

    /// <summary>A figure that is not known is left out. One whose name ends in <c>_total</c> is a counter.</summary>
    public void Add(string name, string help, double? value, params (string Name, string Value)[] labels)
    {
        if (value is null)
            return;

        MetricFactory factory = Metrics.WithCustomRegistry(_registry);
        string[] names = [.. labels.Select(label => label.Name)];
        string[] values = [.. labels.Select(label => label.Value)];
        if (name.EndsWith("_total", StringComparison.Ordinal))
            factory.CreateCounter(name, help, names).WithLabels(values).IncTo(value.Value);
        else
            factory.CreateGauge(name, help, names).WithLabels(values).Set(value.Value);
    }

    public void Add(string name, string help, bool value, params (string Name, string Value)[] labels) =>
        Add(name, help, value ? 1 : 0, labels);
}
