using System.Text.Json;

namespace Kerbside.Workbench.Fleet.Exports.Formats;

/// <param name="Events">Each as its cabinet sent it.</param>
internal sealed record CdsEvents(IReadOnlyList<JsonElement> Events);
