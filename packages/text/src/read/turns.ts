// Takes results in order, though some have to be waited for, and bounds how many are waited for at once.
import { Pending } from "./result.js";

/** An asynchronous refinement usually asks a database, which the rows of one large batch must not flood. */
const MOST_AT_ONCE = 32;

interface Turn {
  result: unknown;
  /** Returns the result of a read that has not begun. */
  readonly begin: (() => unknown) | undefined;
  readonly take: (settled: unknown) => void;
}

export class Turns {
  readonly #turns: Turn[] = [];

  /** Whether further reads have to be put off, with `addUnbegun`. */
  get isCrowded(): boolean {
    return this.#turns.length >= MOST_AT_ONCE;
  }

  add(result: unknown, take: Turn["take"]): void {
    this.#turns.push({ result, begin: undefined, take });
  }

  addUnbegun(begin: () => unknown, take: Turn["take"]): void {
    this.#turns.push({ result: undefined, begin, take });
  }

  /** @param recover Makes a result of what a read throws. */
  async takeAll(recover?: (error: unknown) => unknown): Promise<void> {
    for (const [index, turn] of this.#turns.entries()) {
      const ahead = this.#turns[index + MOST_AT_ONCE - 1];
      if (ahead?.begin) ahead.result = resultOrRejection(ahead.begin);
      turn.take(turn.result instanceof Pending ? await turn.result.promise.catch(recover) : turn.result);
    }
  }
}

/** What a read throws waits its turn too. */
function resultOrRejection(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    return new Pending(Promise.reject(error as Error));
  }
}
