using Kerbside.CabinetMachine.Clocks;
using Kerbside.Domain.Inputs;

namespace Kerbside.CabinetMachine.Requests;

/// <summary>Something that a technician can ask of a cabinet.</summary>
/// <param name="Name">The last level of its topic.</param>
/// <param name="Effect">Whether it may be repeated, is audited, and must be saved.</param>
/// <param name="Run">Carries it out. The message of an <see cref="InputException"/> becomes the answer.</param>
internal sealed record Command(string Name, Effect Effect, Func<Request, Moment, Outcome> Run);
