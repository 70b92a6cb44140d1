using System.Text.Json;
using Kerbside.Protocol.Excerpts;
using Kerbside.Workbench.Fleet.Connections;

namespace Kerbside.Workbench.Fleet.Requests;

/// <summary>One request to one cabinet, on a connection of its own.</summary>
internal sealed class CabinetRequest(string cabinet, string command, Dictionary<string, JsonElement> arguments)
{
    /// <inheritdoc cref="RequestLine.AskAsync"/>
    public async Task<Received<ResponseExcerpt>> SendAsync(FleetAccess access, TimeSpan timeout)
    {
        await using RequestLine line = await RequestLine.OpenAsync(access, command, cabinet);
        return await line.AskAsync(cabinet, arguments, timeout);
    }
}
