using System.Runtime.InteropServices;
using Kerbside.CabinetLoop;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;

namespace Kerbside.Controller.Hosting;

/// <summary>On SIGHUP, reads the cabinet's own district file again, and hands the result to the cabinet.</summary>
internal sealed class ReloadSignal : IDisposable
{
    private const int SigHup = 1;
    private const nint DefaultHandler = 0;

    // Two signals may be handled at once, and the later reading must be posted last.
    private readonly Lock _gate = new();
    private readonly PosixSignalRegistration _registration;

    public ReloadSignal(string districtPath, Inbox inbox) =>
        _registration = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            lock (_gate)
                inbox.Post(Read(districtPath));
        });

    /// <summary>
    /// .NET will not handle a signal that was ignored when the process began, as nohup leaves SIGHUP. Call this first.
    /// </summary>
    public static void StopIgnoring()
    {
        if (!OperatingSystem.IsWindows())
            SetSignalHandler(SigHup, DefaultHandler);
    }

    public void Dispose() => _registration.Dispose();

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetSignalHandler(int signal, nint handler);

    private static Input Read(string districtPath)
    {
        try
        {
            return new Input.Reloaded(DistrictLoader.Load(districtPath));
        }
        catch (InputException error)
        {
            return new Input.ReloadFailed(error.Message);
        }
    }
}
