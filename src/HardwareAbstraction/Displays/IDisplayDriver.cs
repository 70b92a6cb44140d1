using Kerbside.Domain.Bays;

namespace Kerbside.Hardware.Displays;

/// <summary>The driver of a display. Constructing it sets the display up from any state; disposing it never throws.</summary>
internal interface IDisplayDriver : IDisposable
{
    /// <summary>Sends whatever differs from the last time.</summary>
    void Show(DisplayFrame frame, TimeSpan now);
}
