namespace Kerbside.Domain.Inputs;

/// <summary>Something that a user gave us is wrong. The message is for them, and is shown without a stack trace.</summary>
public sealed class InputException(string message) : Exception(message);
