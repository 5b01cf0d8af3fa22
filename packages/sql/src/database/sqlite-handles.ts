// libsql frees a statement only when it is garbage collected, on the main thread, under its connection's lock. During a
// slow query that would block the main thread until the query ends. So statements are let go of only between queries.
import { setImmediate } from "node:timers/promises";
import type { NativeStatement } from "./libsql.js";

/** A statement's memory grows with its text. This many characters take about 20 MB. */
const CHARACTERS_PER_SET = 500_000;
const LEAST_CHARACTERS = 1000;
const BACKLOG_SETS = 3;
/** The collector cannot see that memory, but counts a buffer, which costs none while it is never written. */
const BALLAST_BYTES = 16 * 1024 * 1024;

/** Every statement that one connection has prepared. */
export class StatementHandles {
  #current: object[] = [];
  #characters = 0;
  readonly #retired = new Set<WeakRef<object[]>>();
  // Native memory is freed a turn after the collection.
  readonly #collected = new FinalizationRegistry<WeakRef<object[]>>(
    (set) => void setImmediate().then(() => this.#retired.delete(set)),
  );
  readonly #held: unknown[] = [];

  get isFull(): boolean {
    return this.#characters > CHARACTERS_PER_SET;
  }

  get hasRetired(): boolean {
    return this.#retired.size > 0;
  }

  /** Whether the connection is so seldom idle that no collection has found its retired statements free. */
  get hasBacklog(): boolean {
    return this.#retired.size > BACKLOG_SETS;
  }

  add(statement: NativeStatement, text: string): void {
    const wasLight = this.#characters < CHARACTERS_PER_SET / 2;
    this.#current.push(statement);
    this.#characters += Math.max(text.length, LEAST_CHARACTERS);
    if (wasLight && this.#characters >= CHARACTERS_PER_SET / 2) this.#current.push(new ArrayBuffer(BALLAST_BYTES));
  }

  /** Leaves all statements so far to the garbage collector. */
  retire(): void {
    const set = new WeakRef(this.#current);
    this.#collected.register(this.#current, set);
    this.#retired.add(set);
    this.#current = [];
    this.#characters = 0;
  }

  /** Keeps the retired statements until `letGo`, and waits for those that are being freed. */
  async hold(): Promise<void> {
    if (this.#held.length) return;
    for (const set of this.#retired) this.#held.push(set.deref());
    if (this.#held.includes(undefined)) await setImmediate();
  }

  letGo(): void {
    this.#held.length = 0;
  }
}
