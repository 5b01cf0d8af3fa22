// Makes an object, a list or a dictionary of parts that may be wrong, or not there yet.
import type { ReadContext } from "./context.js";
import { Failure, Incomplete, type Issue, Pending, underStep, valueIn } from "./result.js";
import { Turns } from "./turns.js";

type PartStep = string | number | undefined;

/** Puts a part in its whole. */
export type Put<Whole, Step> = (whole: Whole, value: unknown, step: Step) => void;

export class Assembly<Whole> {
  #issues: Issue[] | undefined = undefined;
  /** The parts from the first pending one on. They wait their turn, so that the order is that of the schema. */
  #waiting: Turns | undefined = undefined;

  constructor(
    readonly whole: Whole,
    readonly maxIssues: number,
  ) {}

  /** Whether `limits.issues` has been reached, so that reading can stop. */
  get isFull(): boolean {
    return this.#issues !== undefined && this.#issues.length >= this.maxIssues;
  }

  get hasIssues(): boolean {
    return this.#issues !== undefined;
  }

  add<Step extends PartStep>(step: Step, result: unknown, put: Put<Whole, Step>): void {
    if (this.#waiting || result instanceof Pending) (this.#waiting ??= new Turns()).add(result, this.#taker(step, put));
    else if (result instanceof Incomplete) this.#taker(step, put)(result);
    else put(this.whole, result, step);
  }

  /** Reads and adds one of any number of parts. It is put off while too many others are pending. */
  addRead<Step extends PartStep, Given>(
    step: Step,
    read: (given: Given, context: ReadContext) => unknown,
    given: Given,
    context: ReadContext,
    put: Put<Whole, Step>,
  ): void {
    // A `$ref` has to find its value begun.
    if (!this.#waiting?.isCrowded || context.references) return this.add(step, read(given, context), put);
    const later = context.fork();
    this.#waiting.addUnbegun(() => (this.isFull ? undefined : read(given, later)), this.#taker(step, put));
  }

  /** Waits for the parts so far, if any is pending. No part may be added meanwhile. */
  settle(): Promise<void> | undefined {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    return waiting?.takeAll();
  }

  /** The whole, or its `Failure` with the issues of all parts. */
  result(): unknown {
    return this.#waiting ? new Pending(this.#waiting.takeAll().then(() => this.#settled())) : this.#settled();
  }

  #taker<Step extends PartStep>(step: Step, put: Put<Whole, Step>): (settled: unknown) => void {
    return (settled) => {
      if (settled instanceof Failure && !this.isFull) {
        this.#issues ??= [];
        for (const issue of settled.issues) this.#issues.push(underStep(issue, step));
      }
      put(this.whole, valueIn(settled), step);
    };
  }

  #settled(): unknown {
    if (!this.#issues) return this.whole;
    // Parts may have been left unread, so no check on the whole may run.
    const issues = this.isFull ? this.#issues.map((issue) => ({ ...issue, continue: false })) : this.#issues;
    return new Failure(this.whole, issues);
  }
}
