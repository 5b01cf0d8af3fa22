import { useSyncExternalStore } from "react";

interface Exchange {
  readonly id: number;
  readonly line: string;
  readonly status: number;
}

let exchanges: readonly Exchange[] = [];
const listeners = new Set<() => void>();

export function recordExchange({ status }: { status: number }, { method, url }: { method: string; url: string }): void {
  const id = (exchanges[0]?.id ?? 0) + 1;
  exchanges = [{ id, line: `${method} ${new URL(url).pathname}`, status }, ...exchanges.slice(0, 5)];
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The latest HTTP requests, which show what the clients make of the page's calls. */
export function Traffic() {
  return (
    <section className="card">
      <h2>On the wire</h2>
      <ol className="traffic">
        {useSyncExternalStore(subscribe, () => exchanges).map(({ id, line, status }) => (
          <li key={id}>
            {line} <span className={status < 400 ? "good" : "error"}>{status}</span>
          </li>
        ))}
      </ol>
    </section>
  );
}
