const RETRY_MILLISECONDS = 3000;

interface Listener {
  /** Handlers by the name of the event. */
  events: Record<string, (data: never) => void>;
  onOpen: (isFirst: boolean) => void;
  /** `isRefused`: the server answered, but not with a feed. */
  onLost: (isRefused: boolean) => void;
}

/**
 * Follow server-sent events until the returned function is called.
 * A browser allows six connections to a host across all its tabs, so a hidden tab holds none.
 */
export function follow(address: () => string, listener: Listener): () => void {
  let source: EventSource | undefined;
  let retry: number | undefined;
  let isFirst = true;

  function disconnect() {
    clearTimeout(retry);
    source?.close();
  }

  function connect() {
    disconnect();
    if (document.hidden) return;
    const opened = (source = new EventSource(address()));
    for (const [name, handle] of Object.entries(listener.events)) {
      opened.addEventListener(name, (event) => handle(JSON.parse(event.data) as never));
    }
    opened.addEventListener("open", () => {
      listener.onOpen(isFirst);
      isFirst = false;
    });
    opened.addEventListener("error", () => {
      // The browser reconnects by itself after a broken connection, but not after a refusal.
      const isRefused = opened.readyState === EventSource.CLOSED;
      if (isRefused) retry = window.setTimeout(connect, RETRY_MILLISECONDS);
      listener.onLost(isRefused);
    });
  }

  connect();
  document.addEventListener("visibilitychange", connect);
  return () => {
    document.removeEventListener("visibilitychange", connect);
    disconnect();
  };
}
