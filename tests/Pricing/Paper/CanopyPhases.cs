using Kerbside.Pricing.Groves;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>
/// Checks the second half of the paper's lemma on hops from the car's moves alone, since the clocks keep no phase. A canopy's
/// core phase begins with its first move that is not a climb. After that the car should enter every part by its top, where a
/// prologue has no edge to cross, so a climb in that canopy or in any inside it breaks the lemma.
/// </summary>
internal sealed class CanopyPhases(Grove grove)
{
    private readonly HashSet<Canopy> _inCorePhase = [];

    /// <summary>The climbs in inner canopies that the lemma allows, because no core phase had begun round them.</summary>
    public int InnerClimbs { get; private set; }

    /// <summary>Moves inside a canopy that is in its core phase, each of which could have broken the lemma.</summary>
    public int MovesInsideCore { get; private set; }

    public void Check(int from, int to)
    {
        IReadOnlyList<int> path = grove.Tree.Path(from, to);
        bool isInsideCore = false;
        Part part = grove.Whole;
        while (part.Inner is { } canopy)
        {
            int entrance = path.First(vertex => part.Vertices.Contains(vertex));
            int fromPart = PartOf(entrance, canopy);
            int toPart = PartOf(to, canopy);
            if (fromPart != toPart)
                CheckMove(canopy, climbs: canopy.Shape.IsUnder(fromPart, toPart), isInsideCore);

            isInsideCore |= _inCorePhase.Contains(canopy);
            part = canopy.Parts[toPart];
        }
    }

    private static int PartOf(int vertex, Canopy canopy) => Array.FindIndex(canopy.Parts, part => part.Vertices.Contains(vertex));

    private void CheckMove(Canopy canopy, bool climbs, bool isInsideCore)
    {
        if (isInsideCore)
            MovesInsideCore++;
        if (!climbs)
        {
            _inCorePhase.Add(canopy);
            return;
        }

        Assert.False(isInsideCore, "The car climbed inside a canopy that is in its core phase.");
        Assert.False(_inCorePhase.Contains(canopy), "A canopy made the car climb in its own core phase.");
        if (canopy != grove.Whole.Inner)
            InnerClimbs++;
    }
}
