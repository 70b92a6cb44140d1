namespace Kerbside.Hardware.Displays;

/// <summary>The room for text, in characters.</summary>
internal readonly record struct TextSize(int Columns, int Rows);
