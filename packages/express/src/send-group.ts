// A busy server reads many requests in one turn of the event loop. Writing each response between two of them wakes its
// caller and pushes the server's code out of the processor's caches, which costs a fifth of a small request.
import { performance } from "node:perf_hooks";
// Imported, so that a test's fake timers do not hold responses back.
import { setImmediate } from "node:timers";

/** After this, a group leaves with the next response, so that none waits for a whole queue of slow handlers. */
const GATHERING_MS = 1;

/** The responses that are written together, once the requests that have arrived have all been read. */
class SendGroup {
  readonly closesAt = performance.now() + GATHERING_MS;
  #release!: () => void;
  readonly due = new Promise<void>((resolve) => (this.#release = resolve));

  constructor() {
    setImmediate(() => {
      if (gathering === this) this.close();
    });
  }

  close(): void {
    gathering = undefined;
    this.#release();
  }
}

let gathering: SendGroup | undefined;

/** Calls `send` at once for the first response of a turn, and for the others together at its end. */
export function sendInGroup(send: () => void): void {
  if (gathering && performance.now() < gathering.closesAt) return void gathering.due.then(send);
  gathering?.close();
  gathering = new SendGroup();
  send();
}
