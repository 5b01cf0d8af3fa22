// What has become of each row of an import. It changes only by entries, which are saved first, so replaying them
// gives the same record in another process. Later releases have to read them.
import type { ImportJournal } from "./options.js";
import type { Fate, RowFailure } from "./rows.js";

/** The ids of rows, as pairs of the first and the last of each run. */
type IdRuns = [first: number, last: number][];

/** A request that has been sent, or is about to be, and whose answer has not been saved. */
export interface OpenRequest {
  readonly key: string;
  readonly rows: IdRuns;
  readonly sentAt: number;
  /** A ledger knows a request again only if it has the same caller and options. */
  readonly circumstances: string;
  /** Undefined if the host had not yet shown it. */
  readonly hasLedger: boolean | undefined;
}

type RecordEntry =
  | { readonly opened: OpenRequest }
  | { readonly closed: string; readonly failed: readonly (RowFailure & { readonly rows: IdRuns })[] }
  | { readonly dueAgain: Fate }
  | { readonly spelling: string };

export class ImportRecord {
  acceptedCount = 0;
  /** The id of the last row that has been in a request. */
  reach = 0;
  readonly #open = new Map<string, OpenRequest>();
  readonly #failures = new Map<number, RowFailure>();
  #accepted = new Uint8Array(1024);
  #spelling = "{}";

  constructor(private readonly journal: ImportJournal | undefined) {
    for (const entry of journal?.entries ?? []) this.#apply(JSON.parse(entry) as RecordEntry);
  }

  get openRequests(): OpenRequest[] {
    return [...this.#open.values()];
  }

  /** Whether any row has run, or may have. */
  get hasEffects(): boolean {
    return this.acceptedCount > 0 || this.#open.size > 0 || this.#has("unknown");
  }

  #has(fate: Fate): boolean {
    for (const failure of this.#failures.values()) if (failure.fate === fate) return true;
    return false;
  }

  isAccepted(id: number): boolean {
    return this.#accepted[id] === 1;
  }

  failureOf(id: number): RowFailure | undefined {
    return this.#failures.get(id);
  }

  async open(ids: readonly number[], request: Omit<OpenRequest, "rows">): Promise<OpenRequest> {
    const opened = { ...request, rows: toRuns(ids) };
    await this.#add({ opened });
    return opened;
  }

  /** `failures` has a place for each row of the request, which is empty if it was accepted. */
  close({ key, rows }: OpenRequest, failures: readonly (RowFailure | undefined)[]): Promise<void> {
    const groups = new Map<string, RowFailure & { ids: number[] }>();
    idsIn(rows).forEach((id, index) => {
      const failure = failures[index];
      if (!failure) return;
      const name = failure.fate + failure.reason;
      if (!groups.get(name)?.ids.push(id)) groups.set(name, { ...failure, ids: [id] });
    });
    const failed = [...groups.values()].map(({ fate, reason, ids }) => ({ fate, reason, rows: toRuns(ids) }));
    return this.#add({ closed: key, failed });
  }

  /** Rejected rows are due again if numbers and dates are now read with another `spelling`, which may be their cure. */
  async begin(spelling: string, resendUnknown: boolean): Promise<void> {
    if (resendUnknown && this.#has("unknown")) await this.#add({ dueAgain: "unknown" });
    if (spelling === this.#spelling) return;
    if (this.#has("rejected")) await this.#add({ dueAgain: "rejected" });
    await this.#add({ spelling });
  }

  async #add(entry: RecordEntry): Promise<void> {
    await this.journal?.append(JSON.stringify(entry), "opened" in entry);
    this.#apply(entry);
  }

  #apply(entry: RecordEntry): void {
    if ("opened" in entry) {
      this.#open.set(entry.opened.key, entry.opened);
      this.reach = Math.max(this.reach, entry.opened.rows.at(-1)?.[1] ?? 0);
    } else if ("closed" in entry) {
      const ids = idsIn(this.#open.get(entry.closed)?.rows ?? []);
      this.#open.delete(entry.closed);
      for (const id of ids) this.#failures.delete(id);
      for (const failure of entry.failed) for (const id of idsIn(failure.rows)) this.#failures.set(id, failure);
      for (const id of ids) if (!this.#failures.has(id)) this.#accept(id);
    } else if ("spelling" in entry) {
      this.#spelling = entry.spelling;
    } else {
      for (const [id, { fate }] of this.#failures) if (fate === entry.dueAgain) this.#failures.set(id, NOT_SENT);
    }
  }

  #accept(id: number): void {
    if (id >= this.#accepted.length) {
      const larger = new Uint8Array(id * 2);
      larger.set(this.#accepted);
      this.#accepted = larger;
    }
    this.#accepted[id] = 1;
    this.acceptedCount++;
  }
}

export const NOT_SENT: RowFailure = { fate: "unsent", reason: "Not sent" };

export function idsIn(runs: IdRuns): number[] {
  const ids: number[] = [];
  for (const [first, last] of runs) for (let id = first; id <= last; id++) ids.push(id);
  return ids;
}

function toRuns(ids: readonly number[]): IdRuns {
  const runs: IdRuns = [];
  for (const id of ids) {
    const run = runs.at(-1);
    if (run?.[1] === id - 1) run[1] = id;
    else runs.push([id, id]);
  }
  return runs;
}
