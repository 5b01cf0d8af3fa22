// The only part of `subscribe` in a page's first load. The first subscription imports the rest.
import type { Call } from "@aerogram/contract";
import type { Caller } from "../call/caller.js";
import { failToLoad } from "../wire/load-failure.js";
import type { SubscribeOptions } from "../types/subscribe.js";

export function startSubscription(caller: Caller, call: Call, options: SubscribeOptions): AsyncGenerator {
  const left = new AbortController();
  const events = (async function* () {
    const { subscribe } = await import("./subscribe.js").catch(failToLoad);
    yield* subscribe(caller, call, options, left.signal);
  })();
  const finish = events.return.bind(events);
  // A generator's own `return` would wait for the next event.
  events.return = (value) => (left.abort(), finish(value));
  return events;
}
