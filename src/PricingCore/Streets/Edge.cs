namespace Kerbside.Pricing.Streets;

/// <summary>A street, with its ends given by their indices among the points.</summary>
internal readonly record struct Edge(int From, int To, long Micrometres);
