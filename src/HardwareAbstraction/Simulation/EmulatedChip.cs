using Kerbside.Domain.Boards;

namespace Kerbside.Hardware.Simulation;

/// <summary>An I2C chip as its bus sees it. The bus's lock guards all of its state.</summary>
internal abstract class EmulatedChip
{
    public InjectedFault Fault { get; private set; }

    public void Inject(InjectedFault fault)
    {
        // A chip that is plugged back in has been without power.
        if (fault == InjectedFault.Reset || Fault == InjectedFault.Absent)
            PowerOn();
        if (fault == InjectedFault.Noisy)
            Garble();
        Fault = fault == InjectedFault.Reset ? InjectedFault.None : fault;
    }

    public abstract void Write(ReadOnlySpan<byte> bytes);

    public virtual void Read(Span<byte> bytes) => bytes.Fill(0xFF);

    public abstract void PowerOn();

    protected virtual void Garble() { }
}

/// <summary>A chip with a register pointer that the first byte of a write sets, and that advances by itself.</summary>
internal abstract class RegisterChip : EmulatedChip
{
    private byte _pointer;

    protected byte[] Registers { get; } = new byte[256];

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        _pointer = bytes[0];
        foreach (byte value in bytes[1..])
            Store(_pointer++, value);
    }

    public override void Read(Span<byte> bytes)
    {
        foreach (ref byte value in bytes)
            value = Load(_pointer++);
    }

    protected virtual void Store(byte register, byte value) => Registers[register] = value;

    protected abstract byte Load(byte register);
}

/// <summary>A display whose memory can be read back as the text that a passer-by would see.</summary>
internal abstract class EmulatedDisplay : EmulatedChip
{
    public abstract string[] Visible();
}
