// Writes many requests with a few statements, with the outcome that each would have had in its turn.
import { ServiceError } from "@aerogram/contract";
import { TimeSlice } from "@aerogram/text";
import type { Column } from "../messages/columns.js";
import type { ResourceColumns } from "../messages/resource-columns.js";
import { duplicateError } from "../sources/refusals.js";
import { identityGetter } from "../sources/rows.js";
import { mapInSlices, ROWS_PER_CLOCK_READ } from "../sources/slices.js";
import type { Row } from "../sources/source.js";
import type { BulkWriter } from "../sources/store.js";
import { isInScope, type Scope } from "./scope.js";
import type { Write, WriteRule } from "./write-rules.js";

/** The row as it was stored, nothing for one that was deleted, or why the request was refused. */
export type WriteOutcome = Row | undefined | ServiceError;

export interface BatchWrite {
  readonly columns: ResourceColumns;
  readonly scope: Scope;
  readonly rule: WriteRule;
  /** Returns the key whose row is locked and given to the rule, if there is one to look for. */
  readonly keyOf: (request: Row) => Row | undefined;
  /** What the rule and the replies need of those rows. */
  readonly needed: readonly Column[];
  /** Whether the requests after one that is refused are still written. If not, the refusal is the last outcome. */
  readonly settle: boolean;
  /** Whether to look for unique values that are taken before inserting, so that one pass refuses all their rows. */
  readonly expectsDuplicates?: boolean;
}

export async function writeBatch(
  writer: BulkWriter,
  { columns, scope, rule, keyOf, needed, settle, expectsDuplicates = false }: BatchWrite,
  requests: readonly Row[],
): Promise<WriteOutcome[]> {
  const keys = await mapInSlices(requests, keyOf);
  const wanted = keys.filter((key) => key !== undefined);
  const locked = wanted.length ? await writer.lock(wanted, scope.where, needed) : [];
  const identityOf = identityGetter(columns.keys);
  const queue = new WriteQueue(writer, expectsDuplicates);
  /** The position of the latest request that wrote each row. */
  const lastWrites = new Map<unknown, number>();
  let duplicate: ServiceError | undefined;
  const slice = new TimeSlice();

  for (let index = 0, lockIndex = 0; index < requests.length; index++) {
    if (index % ROWS_PER_CLOCK_READ === 0 && slice.isOver) await slice.next();
    const key = keys[index];
    let before = key && locked[lockIndex++];
    const identity = key && identityOf(before ?? key);
    const earlier = key && lastWrites.get(identity);
    if (earlier !== undefined) before = await queue.storedRow(earlier);
    try {
      // To the rule, the row of another scope does not exist.
      const pending = rule(requests[index] as Row, before && isInScope(scope, before) ? before : undefined);
      const write = pending instanceof Promise ? await pending : pending;
      if (before && write.kind === "insert") {
        queue.refuse((duplicate ??= duplicateError(columns.visibleKeys)));
      } else {
        queue.add(write);
        if (key) lastWrites.set(identity, index);
      }
    } catch (error) {
      if (!(error instanceof ServiceError)) throw error;
      queue.refuse(error);
    }
    if (queue.hasRefusal && !settle) break;
  }
  return queue.flush();
}

type WriteOf<Kind> = Extract<Write, { kind: Kind }>;

/** The writes of each kind that wait, and their positions in the batch. */
type Waiting = { [Kind in Write["kind"]]: { writes: WriteOf<Kind>[]; positions: number[] } };

const noneWaiting = (): Waiting => ({
  delete: { writes: [], positions: [] },
  update: { writes: [], positions: [] },
  insert: { writes: [], positions: [] },
});

/** Holds writes back, to send those of each kind together. */
class WriteQueue {
  hasRefusal = false;
  readonly #writer: BulkWriter;
  readonly #expectsDuplicates: boolean;
  readonly #outcomes: WriteOutcome[] = [];
  #waiting = noneWaiting();
  /** How many of the outcomes are known. */
  #sent = 0;

  constructor(writer: BulkWriter, expectsDuplicates: boolean) {
    this.#writer = writer;
    this.#expectsDuplicates = expectsDuplicates;
  }

  add(write: Write): void {
    const { writes, positions } = this.#waiting[write.kind];
    (writes as Write[]).push(write);
    positions.push(this.#outcomes.push(undefined) - 1);
  }

  refuse(error: ServiceError): void {
    this.#outcomes.push(error);
    this.hasRefusal = true;
  }

  /** The row that the write at a position left. */
  async storedRow(index: number): Promise<Row | undefined> {
    if (index >= this.#sent) await this.flush();
    const outcome = this.#outcomes[index];
    return outcome instanceof ServiceError ? undefined : outcome;
  }

  /** Sends the writes that wait, and returns all outcomes so far. */
  async flush(): Promise<WriteOutcome[]> {
    if (this.#expectsDuplicates) await this.#refuseDuplicates();
    const { delete: deletes, update: updates, insert: inserts } = this.#waiting;
    const outcomes = this.#outcomes;
    this.#waiting = noneWaiting();
    this.#sent = outcomes.length;

    if (deletes.writes.length) await this.#writer.delete(deletes.writes.map(({ before }) => before));
    const updated = updates.writes.length ? await this.#writer.update(updates.writes) : [];
    updates.positions.forEach((position, index) => (outcomes[position] = updated[index]));
    const inserted = inserts.writes.length ? await this.#writer.insert(inserts.writes.map(({ row }) => row)) : [];
    inserts.positions.forEach((position, index) => (outcomes[position] = inserted[index]));

    const slice = new TimeSlice();
    for (let index = 0; index < inserted.length; index++) {
      if (index % ROWS_PER_CLOCK_READ === 0 && slice.isOver) await slice.next();
      const checking = inserts.writes[index]?.check?.(inserted[index] as Row);
      if (checking) await checking;
    }
    return outcomes;
  }

  async #refuseDuplicates(): Promise<void> {
    const { update: updates, insert: inserts } = this.#waiting;
    // An update among the inserts may give up the value that one of them takes.
    if (updates.writes.length || !inserts.writes.length) return;
    const errors = (await this.#writer.findDuplicates?.(inserts.writes.map(({ row }) => row))) ?? [];
    inserts.positions.forEach((position, index) => (this.#outcomes[position] = errors[index]));
    const isAccepted = (_: unknown, index: number): boolean => !errors[index];
    this.#waiting.insert = {
      writes: inserts.writes.filter(isAccepted),
      positions: inserts.positions.filter(isAccepted),
    };
  }
}
