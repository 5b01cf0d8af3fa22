import type { Topic } from "@aerogram/live";
import type { MiddlewareContext, Next } from "@aerogram/server";
import type { Change, Changes } from "./messages.js";
import type { Store } from "./store.js";

/** A batch of any size becomes events of a size that subscribers can take. */
const CHANGES_PER_EVENT = 1000;

/** Middleware that gives a handler the tables in a transaction, and publishes its `changes` once that has committed. */
export function commitThenPublish(store: Store, topic: Topic<typeof Changes>, onUnpublished: (error: unknown) => void) {
  return async (_: MiddlewareContext, next: Next) => {
    const changes: Change[] = [];
    const result = await store.transaction((tables) => next({ ...tables, changes }));
    try {
      while (changes.length) await topic.publish(changes.splice(0, CHANGES_PER_EVENT));
    } catch (error) {
      // The write stands. A caller who was told that it had failed would repeat it.
      onUnpublished(error);
    }
    return result;
  };
}
