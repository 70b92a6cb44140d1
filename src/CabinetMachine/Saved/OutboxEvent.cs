namespace Kerbside.CabinetMachine.Saved;

/// <summary>An event that the broker may not have yet.</summary>
/// <param name="Number">Its place in the outbox. Numbers only rise.</param>
/// <param name="Payload">What is published.</param>
public sealed record OutboxEvent(long Number, string Payload);
