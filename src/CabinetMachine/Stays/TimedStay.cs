using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Saved;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;

namespace Kerbside.CabinetMachine.Stays;

/// <summary>
/// A stay, and what is known of its times. Its length comes from the monotonic clock alone, and the wall clock only dates its
/// arrival. Each change gives a new one.
/// </summary>
internal sealed record TimedStay(Stay Stay, StayTiming Timing)
{
    /// <summary>After a bay has been out of sight for longer, the car that is found there counts as another.</summary>
    public static readonly TimeSpan LongestUnseen = TimeSpan.FromMinutes(30);

    // The two clocks are not read at one instant.
    private static readonly TimeSpan Tolerance = TimeSpan.FromSeconds(2);

    /// <summary>Whether its times may change once the clock is trusted.</summary>
    public bool AwaitsClock => !Timing.IsDated || Timing.Outage is not null;

    /// <summary>When the car came, if a trusted clock says so.</summary>
    public DateTimeOffset? TrustedArrival => Timing.IsDated ? EpochMilliseconds.ToTime(Stay.Arrived) : null;

    public static TimedStay Begin(Stay stay, Moment at, bool wasSeen) =>
        new(stay, new StayTiming(stay.Id, at.Monotonic) { SawArrival = wasSeen, IsDated = at.IsTrusted });

    /// <summary>Takes up a stay of an earlier run, as if that run's last write had been just now.</summary>
    public static TimedStay Resume(Stay stay, Records saved, Moment now)
    {
        StayTiming? timing = saved.Get(FactKeys.Timing(stay.Bay));
        SavedWrite? lastWrite = saved.Get(FactKeys.LastWrite);
        if (timing?.Stay == stay.Id && lastWrite is not null)
        {
            TimeSpan shift = now.Monotonic - lastWrite.Monotonic;
            timing = timing with { Began = timing.Began + shift, UnseenSince = timing.UnseenSince + shift };
        }
        else
        {
            timing = TimingFromDates(stay, saved.Get(FactKeys.Run)?.Time, now);
        }

        TimeSpan lastSeen = timing.UnseenSince ?? now.Monotonic;
        bool hidesEarlier = timing.Outage is { FoundAt: not null } or { HidesEarlier: true };
        var outage = new Outage(lastSeen, timing.Unseen) { HidesEarlier = hidesEarlier };
        return new TimedStay(stay, timing with { UnseenSince = lastSeen, Outage = outage });
    }

    /// <summary>The car may be this one, so it pays no more. A zero was for free hours, and cannot be carried over.</summary>
    public Rate RateForFoundCar(Rate least) =>
        Stay.Rate.MinorUnits > 0 && Stay.Rate.MinorUnits < least.MinorUnits ? Stay.Rate : least;

    /// <param name="lastSeen">It lies in the past if a sensor's reports turn out to have been lost.</param>
    public TimedStay LoseSight(TimeSpan lastSeen)
    {
        TimeSpan since = lastSeen > Timing.Began ? lastSeen : Timing.Began;
        if (Timing.UnseenSince <= since)
            return this;

        // Some of the time since then may have been counted already.
        TimeSpan lengthThen = since - Timing.Began;
        TimeSpan unseen = Timing.Unseen < lengthThen ? Timing.Unseen : lengthThen;
        Outage? outage = Timing.Outage;
        if (outage is not null && since < outage.LastSeen)
            outage = new Outage(since, unseen) { HidesEarlier = outage.HidesEarlier };

        return With(Timing with { UnseenSince = since, Unseen = unseen, Outage = outage });
    }

    /// <param name="at">When a car was seen in the bay again.</param>
    /// <param name="rate">What it would pay as a new car.</param>
    public TimedStay RegainSight(TimeSpan at, Rate rate)
    {
        Outage? outage = Timing.Outage;
        if (outage is { FoundAt: null })
            outage = outage with { FoundAt = at, FoundRate = rate.MinorUnits };

        return With(Timing with { UnseenSince = null, Unseen = UnseenBy(at), Outage = outage });
    }

    /// <summary>A car that left unseen is not charged past the moment when it was last seen.</summary>
    public TimedStay End(TimeSpan at, bool wasSeen) =>
        With(
            Timing with
            {
                Ended = Timing.UnseenSince ?? at,
                SawDeparture = wasSeen && Timing.UnseenSince is null,
                UnseenSince = null,
                Unseen = UnseenBy(at),
            }
        );

    /// <summary>Moves its dates to where a trusted clock puts them.</summary>
    public TimedStay Redate(Moment now)
    {
        TimeSpan error = DateError(now);
        if (error.Duration() <= Tolerance)
            return Timing.IsDated ? this : With(Timing with { IsDated = true });

        var moved = new TimedStay(Stay with { Arrived = now.BackAt(Timing.Began).Milliseconds }, Timing);
        return moved.With(Timing with { IsDated = true, HasClockStepped = Timing.IsDated || Timing.HasClockStepped });
    }

    /// <summary>Whether the wall clock says that its outage was too long, or is so far out that it can say nothing.</summary>
    public bool IsOutageTooLong(Moment now) => DateError(now).Duration() + UnseenAroundOutage(now) > LongestUnseen;

    /// <summary>Puts a short outage into its length, as a trusted clock measures it.</summary>
    public TimedStay WithOutageMeasured(Moment now)
    {
        TimeSpan error = DateError(now);
        bool isMeasured = Timing.IsDated && error >= -Tolerance;
        TimeSpan dark = isMeasured && error > TimeSpan.Zero ? error : TimeSpan.Zero;

        // Until a car has been found after it, the last sighting lies before the outage too.
        TimeSpan sightingShift = Timing.Outage!.FoundAt is null ? dark : TimeSpan.Zero;
        bool isStillUnseen = Timing is { Outage.FoundAt: null, UnseenSince: not null };
        StayTiming measured = Timing with
        {
            Began = Timing.Began - dark,
            Ended = Timing.Ended - sightingShift,
            UnseenSince = Timing.UnseenSince - sightingShift,
            Unseen = isStillUnseen ? Timing.Unseen : Timing.Unseen + dark,
            SawArrival = Timing.SawArrival && isMeasured,
            IsUnseenUnknown = Timing.IsUnseenUnknown || !isMeasured,
            Outage = null,
        };
        return With(measured);
    }

    /// <summary>The stay as far as the start of its outage.</summary>
    public TimedStay BeforeOutage(Moment now)
    {
        Outage outage = Timing.Outage!;
        TimeSpan dark = DateError(now);
        bool isMeasured = now.IsTrusted && Timing.IsDated && dark >= -Tolerance && !outage.HidesEarlier;
        StayTiming cut = Timing with
        {
            Ended = outage.LastSeen,
            SawDeparture = false,
            UnseenSince = null,
            Unseen = outage.UnseenBefore + UnseenAroundOutage(now) + dark,
            IsUnseenUnknown = Timing.IsUnseenUnknown || !isMeasured,
            Outage = null,
        };
        return With(cut);
    }

    /// <summary>The stay of the car that was found after its outage. There must have been one.</summary>
    public TimedStay AfterOutage(Guid id, Moment now)
    {
        Outage outage = Timing.Outage!;
        Moment found = now.BackAt(outage.FoundAt!.Value);
        Stay stay = Stay with { Id = id, Rate = new Rate(outage.FoundRate), Arrived = found.Milliseconds };
        TimedStay begun = Begin(stay, found, wasSeen: false);
        StayTiming rest = begun.Timing with
        {
            Ended = Timing.Ended,
            SawDeparture = Timing.SawDeparture,
            UnseenSince = Timing.UnseenSince,
            Unseen = Timing.Unseen - outage.UnseenBefore - UnseenAroundOutage(now),
        };
        return begun.With(rest);
    }

    /// <summary>Release 0.1.0 stored only the date of an arrival, and the latest date that it had ever trusted.</summary>
    private static StayTiming TimingFromDates(Stay stay, long? lastTrusted, Moment now)
    {
        DateTimeOffset? lastSeen = EpochMilliseconds.ToTime(lastTrusted);
        TimeSpan? length = lastSeen - EpochMilliseconds.ToTime(stay.Arrived);
        bool isFromTheFuture = lastSeen - now.Wall > LongestUnseen;
        if (length >= TimeSpan.Zero && !isFromTheFuture)
            return new StayTiming(stay.Id, now.Monotonic - length.Value) { IsDated = true };

        return new StayTiming(stay.Id, now.Monotonic);
    }

    /// <summary>How much later the wall clock puts its arrival than its date does.</summary>
    private TimeSpan DateError(Moment now) => TimeSpan.FromMilliseconds(now.BackAt(Timing.Began).Milliseconds - Stay.Arrived);

    private TimeSpan UnseenBy(TimeSpan now) => Timing.UnseenSince is { } since ? Timing.Unseen + now - since : Timing.Unseen;

    /// <summary>The part of the outage's spell in which the cabinet had power, but no reading.</summary>
    private TimeSpan UnseenAroundOutage(Moment now)
    {
        Outage outage = Timing.Outage!;
        if (outage.FoundAt is { } foundAt)
            return foundAt - outage.LastSeen;

        return UnseenBy(now.Monotonic) - outage.UnseenBefore;
    }

    private TimedStay With(StayTiming timing)
    {
        long? departed = null;
        if (timing.Ended is { } ended)
            departed = Stay.Arrived + Math.Max(1, (long)(ended - timing.Began).TotalMilliseconds);

        return new TimedStay(Stay with { Departed = departed }, timing);
    }
}
