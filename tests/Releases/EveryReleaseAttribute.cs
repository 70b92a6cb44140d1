using System.Reflection;
using Xunit.Sdk;
using Xunit.v3;

namespace Kerbside.Tests.Releases;

/// <summary>Runs a theory once for the commit of each set in <c>Fixtures</c>.</summary>
internal sealed class EveryReleaseAttribute : DataAttribute
{
    public override ValueTask<IReadOnlyCollection<ITheoryDataRow>> GetData(MethodInfo testMethod, DisposalTracker disposalTracker)
    {
        ITheoryDataRow[] rows = [.. Release.Commits.Select(commit => new TheoryDataRow<string>(commit))];
        return ValueTask.FromResult<IReadOnlyCollection<ITheoryDataRow>>(rows);
    }

    public override bool SupportsDiscoveryEnumeration() => true;
}
