namespace Kerbside.Pricing.Partitions;

/// <summary>Proof that an algorithm is not monotone: a request nearer to a server is less likely to get it.</summary>
/// <param name="Server">The server's vertex.</param>
/// <param name="Farther">A vertex.</param>
/// <param name="Nearer">Its neighbour on the way to the server.</param>
public sealed record Counterexample(int Server, int Farther, int Nearer);
