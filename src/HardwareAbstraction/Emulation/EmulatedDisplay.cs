namespace Kerbside.Hardware.Emulation;

/// <summary>A display whose memory can be read back as the text that a passer-by would see.</summary>
internal abstract class EmulatedDisplay : EmulatedChip
{
    /// <summary>Stands for dots or segments that make no character.</summary>
    protected const char Unreadable = '▒';

    public override bool IgnoresWritesWhenStuck => true;

    public abstract string[] VisibleLines();
}
