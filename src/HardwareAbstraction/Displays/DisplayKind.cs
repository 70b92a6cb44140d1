using Kerbside.Hardware.Config;

namespace Kerbside.Hardware.Displays;

/// <summary>A value that <c>kind</c> can have in a <c>[[display]]</c> table.</summary>
/// <param name="Name">That value, in lower case.</param>
/// <param name="Read">Reads the table's other keys. After a mistake it may give null.</param>
internal sealed record DisplayKind(string Name, Func<PartConfig, DisplayDescriptor?> Read);
