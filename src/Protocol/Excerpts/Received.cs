using System.Text.Json;

namespace Kerbside.Protocol.Excerpts;

/// <summary>A payload as it came, to be passed on, beside the part of it that is understood.</summary>
/// <param name="Whole">With every field, known or not.</param>
/// <param name="Excerpt">One of this folder's records.</param>
public sealed record Received<T>(JsonElement Whole, T Excerpt);
