namespace Kerbside.Workbench.Replay.Days;

/// <summary>A price board that learns of each car only after a delay.</summary>
internal sealed class LateSensors(IPriceBoard board, TimeSpan delay) : IPriceBoard
{
    private readonly Queue<Reading> _onTheirWay = new();

    public void Tick(TimeSpan now)
    {
        Deliver(now);
        board.Tick(now);
    }

    public void Park(TimeSpan now, Parking parking) => _onTheirWay.Enqueue(new Reading(now + delay, parking.Bay, parking));

    public void Leave(TimeSpan now, int bay) => _onTheirWay.Enqueue(new Reading(now + delay, bay, Parking: null));

    public void Post(TimeSpan now, double[] posted)
    {
        Deliver(now);
        board.Post(now, posted);
    }

    private void Deliver(TimeSpan now)
    {
        while (_onTheirWay.TryPeek(out Reading reading) && reading.DueAt <= now)
        {
            _onTheirWay.Dequeue();
            if (reading.Parking is { } parking)
                board.Park(reading.DueAt, parking);
            else
                board.Leave(reading.DueAt, reading.Bay);
        }
    }

    private readonly record struct Reading(TimeSpan DueAt, int Bay, Parking? Parking);
}
