// Makes an object, a list or a dictionary of parts that may be wrong, or not there yet.
import { Failure, Incomplete, type Issue, Pending, promised, underStep, valueIn } from "./result.js";

/** Puts a part in its whole. */
export type Put<Whole, Step> = (whole: Whole, value: unknown, step: Step) => void;

export class Assembly<Whole> {
  #issues: Issue[] | undefined = undefined;
  /** The parts from the first pending one on. They wait their turn, so that the order is that of the schema. */
  #waiting: [result: unknown, take: (settled: unknown) => void][] | undefined = undefined;

  constructor(
    readonly whole: Whole,
    readonly maxIssues: number,
  ) {}

  /** Whether `limits.issues` has been reached, so that reading can stop. */
  get isFull(): boolean {
    return this.#issues !== undefined && this.#issues.length >= this.maxIssues;
  }

  add<Step extends string | number | undefined>(step: Step, result: unknown, put: Put<Whole, Step>): void {
    if (!this.#waiting && !(result instanceof Incomplete)) put(this.whole, result, step);
    else this.#addIncomplete(step, result, put);
  }

  #addIncomplete<Step extends string | number | undefined>(step: Step, result: unknown, put: Put<Whole, Step>): void {
    const take = (settled: unknown): void => {
      if (settled instanceof Failure && !this.isFull) {
        this.#issues ??= [];
        for (const issue of settled.issues) this.#issues.push(underStep(issue, step));
      }
      put(this.whole, valueIn(settled), step);
    };
    if (this.#waiting || result instanceof Pending) (this.#waiting ??= []).push([result, take]);
    else take(result);
  }

  /** The whole, or its `Failure` with the issues of all parts. */
  result(): unknown {
    return this.#waiting ? new Pending(this.#awaitParts(this.#waiting)) : this.#settled();
  }

  async #awaitParts(waiting: readonly [unknown, (settled: unknown) => void][]): Promise<unknown> {
    for (const [result, take] of waiting) take(result instanceof Pending ? await promised(result) : result);
    return this.#settled();
  }

  #settled(): unknown {
    if (!this.#issues) return this.whole;
    // Parts may have been left unread, so no check on the whole may run.
    const issues = this.isFull ? this.#issues.map((issue) => ({ ...issue, continue: false })) : this.#issues;
    return new Failure(this.whole, issues);
  }
}
