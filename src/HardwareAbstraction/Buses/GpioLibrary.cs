using System.Device.Gpio;

namespace Kerbside.Hardware.Buses;

/// <summary>One version of libgpiod. Listing its chips throws if the library is not installed.</summary>
internal sealed record GpioLibrary(string Name, Func<IList<GpioChipInfo>> ListChips, Func<int, GpioDriver> Open);
