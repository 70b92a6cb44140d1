namespace Kerbside.Protocol;

/// <summary>One of a cabinet's topics, taken apart.</summary>
/// <param name="Cabinet">The cabinet's id, unescaped.</param>
/// <param name="Leaf">All that follows it.</param>
public readonly record struct CabinetTopic(string Cabinet, string Leaf);
