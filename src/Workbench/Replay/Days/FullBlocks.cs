using Kerbside.Pricing.Districts;

namespace Kerbside.Workbench.Replay.Days;

/// <summary>Counts the blocks that have no free bay. A block is the bays of one cabinet.</summary>
internal sealed class FullBlocks
{
    private readonly int[] _blockOfBay;
    private readonly int[] _freeInBlock;

    public FullBlocks(District district)
    {
        _blockOfBay = new int[district.Bays.Count];
        _freeInBlock = new int[district.Segments.Count];
        for (int block = 0; block < district.Segments.Count; block++)
        {
            Segment segment = district.Segments[block];
            _freeInBlock[block] = segment.Bays.Length;
            foreach (int bay in segment.Bays)
                _blockOfBay[bay] = block;
        }
    }

    public int Count { get; private set; }

    public int BlockOf(int bay) => _blockOfBay[bay];

    public void Park(int bay)
    {
        int block = _blockOfBay[bay];
        _freeInBlock[block]--;
        if (_freeInBlock[block] == 0)
            Count++;
    }

    public void Leave(int bay)
    {
        int block = _blockOfBay[bay];
        if (_freeInBlock[block] == 0)
            Count--;
        _freeInBlock[block]++;
    }
}
