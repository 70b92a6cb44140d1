namespace Kerbside.Protocol.Transport;

/// <summary>
/// A connection to a broker that comes back by itself. No member waits for the network. Nothing is queued across connections, so
/// the owner sends afresh after each <see cref="ILinkListener.Connected"/>. Disposing it sends what is queued, and says goodbye.
/// </summary>
public interface ILink : IAsyncDisposable
{
    /// <summary>Begins to connect. A second call does nothing.</summary>
    void Start();

    /// <summary>Sends a message, or drops it if there is no connection.</summary>
    void Publish(Message message);

    /// <summary>Subscribes, for this connection only, to a topic that retains a large message.</summary>
    void Fetch(string topic);

    /// <summary>Ends a <see cref="Fetch"/>.</summary>
    void StopFetching(string topic);

    /// <summary>Asks the broker for its retained messages again, soon.</summary>
    void Resubscribe();

    /// <summary>Throws what ended the link's own task, if a bug has.</summary>
    void ThrowIfCrashed();
}
