using Kerbside.Domain.Boards;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Emulation;

namespace Kerbside.Hardware.Sensors;

/// <summary>
/// How one bay is sensed. Each kind of sensor derives a record from this, which holds all that is known of it: its config
/// keys, defaults, driver, emulator and remedies. Nothing else asks what kind a sensor is. A descriptor never changes.
/// </summary>
/// <param name="Bay">The bay's id.</param>
internal abstract record SensorDescriptor(string Bay)
{
    /// <summary>What it is, as faults name it.</summary>
    public abstract string Part { get; }

    /// <summary>Where it is, down to the pin.</summary>
    public abstract string Address { get; }

    /// <summary>Where its chip is. Bays with the same part and chip address share one driver.</summary>
    public virtual string ChipAddress => Address;

    /// <summary>The bus whose thread runs its driver.</summary>
    public abstract Bus Bus { get; }

    /// <summary>The topics whose messages go to its <see cref="SensorContext.Inbox"/>.</summary>
    public virtual IReadOnlyList<string> TopicFilters => [];

    /// <summary>What its raw readings count.</summary>
    public abstract string Unit { get; }

    /// <summary>Whether its driver keeps a <see cref="Baseline"/>, which a technician can calibrate.</summary>
    public virtual bool HasBaseline => false;

    public abstract SampleRules Rules { get; }

    /// <summary>Its settings in words, for a technician.</summary>
    public abstract string Tuning { get; }

    public abstract SensorRemedies Remedies { get; }

    /// <summary>Sets the chip up from any state. It is called on the bus's thread, at first and after every fault.</summary>
    public abstract ISensorDriver SetUpDriver(SensorContext context);

    /// <summary>Adds this bay's sensor to a simulated board.</summary>
    public abstract ISensorEmulator Emulate(SimulatedBay bay, SimulatedBuses buses);

    public SensorDescription Describe() => new(Bay, Part, Address, Unit, HasBaseline);

    public BoardPart DescribeChip() => new(Part, ChipAddress);
}
