namespace Kerbside.Protocol.Commands;

/// <summary>What an audit entry calls a sender whose login is not known.</summary>
public static class Senders
{
    /// <summary>It came on a topic that only an operator may write.</summary>
    public const string Operator = "an operator";

    /// <summary>It came on a topic that names nobody.</summary>
    public const string Unknown = "not named";
}
