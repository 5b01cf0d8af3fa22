// Long work on the main thread pauses, so that other requests get their turn.
import { setImmediate } from "node:timers";
import { setImmediate as nextTurn } from "node:timers/promises";

const TURN_MS = 10;

let turnStart: number | undefined;

/** Returns a promise to wait for, once this turn of the event loop has lasted long enough. */
export function pauseIfDue(): Promise<void> | undefined {
  if (turnStart !== undefined) return performance.now() - turnStart > TURN_MS ? nextTurn() : undefined;
  turnStart = performance.now();
  setImmediate(() => (turnStart = undefined));
  return undefined;
}
