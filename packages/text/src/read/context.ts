// The state of one read, and how it ends.
import { UnfinishedRead } from "../core/async.js";
import { TextError } from "../core/errors.js";
import { limitOf, NO_OPTIONS, type TextOptions } from "../core/options.js";
import type { Steps } from "../core/steps.js";
import type { SlicedRunner } from "../plan/run.js";
import type { Plan } from "../plan/types.js";
import type { LongPart } from "../tree/long.js";
import type { ListNode, NestedParser, Node, ObjectNode } from "../tree/nodes.js";
import { Failure, Pending, toTextIssue } from "./result.js";

/** What the fast lane returns for text that it leaves to the general one. */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol("failed");

/** Returns the value of a node, which may be absent, or a `Failure`, or a `Pending` one of the two. */
export type Reader = (node: Node | undefined, context: ReadContext) => unknown;
/** Reads what is inside the wrappers of a plan. The node is there, and is not a `Cell`. */
export type CoreReader = (node: Exclude<Node, null>, context: ReadContext) => unknown;
export type ReaderOf = (plan: Plan) => Reader;

/**
 * What a read is for. Only the first runs refinements and transforms, or fills in defaults.
 *
 * - `output`: the value that the schema makes.
 * - `trial`: whether the text has the schema's types, by which a union ranks its variants.
 * - `input`: the value with its types and all its fields, for zod to take from there.
 */
export type ReadPurpose = "output" | "trial" | "input";

/** Keeps track of the values that `$ref`s lead to. */
export interface ReferenceTracker {
  /** Reads a node once, however often it is referred to. */
  read(node: ListNode | ObjectNode, plan: Plan | undefined, context: ReadContext, core: CoreReader): unknown;
  /** Takes a value before its parts are read, since they may refer to it. */
  begin(value: object): void;
  /** A tracker that has seen nothing yet. */
  fresh(): ReferenceTracker;
}

/** Reads the long nodes of a tree in steps, by breaking off the readers that come to them. */
export interface LongNodeReader {
  /** Calls `read` until it is no longer broken off. */
  complete<Result>(read: () => Result, context: ReadContext): Steps<Result>;
  /** Breaks off the reader, to call it again after these steps. It returns where no reader can be broken off. */
  interrupt(steps: Steps): void;
  /** Lets `read` finish only once for a node, so that its refinements do not run again. */
  once(read: CoreReader, node: LongPart, context: ReadContext): unknown;
  /** Stands in for `core`, the reader of the plan's kind. */
  parts(plan: Plan, core: CoreReader, node: ListNode | ObjectNode, context: ReadContext): unknown;
  /** Reads plain data in slices of its own, where zod is on the stack and cannot be broken off. It may be `Pending`. */
  data(core: CoreReader, data: unknown, context: ReadContext): unknown;
}

/** Reads a tree of cells or parameters in slices. Returns nothing if it is too short to need them. */
export type LongRowReader = (plan: Plan, row: Node | undefined, context: ReadContext) => Pending | undefined;

const DEFAULT_ISSUES = /* @__PURE__ */ limitOf(NO_OPTIONS, "issues");

/** The failure behind each error, for a read of which that was only a part. */
const failures = /* @__PURE__ */ new WeakMap<TextError, Failure>();

export class ReadContext {
  purpose: ReadPurpose = "output";
  /** Whether text has to look like the type it is read as, which is how a union tries its variants first. */
  strict = false;
  /** How many fields found no place. A union takes the variant that loses fewest. */
  dropped = 0;
  /** What the unions in progress have found, so that nested ones do not try the same thing twice. */
  trials: Map<Node, Map<Plan, unknown[]>> | undefined = undefined;
  references: ReferenceTracker | undefined = undefined;
  long: LongNodeReader | undefined = undefined;
  /** Set where the read can wait, so that a long row may be `Pending` as if it had an asynchronous check. */
  readLongRow: LongRowReader | undefined = undefined;
  /** Set where the read can wait, for what zod has to be given whole. */
  runInSlices: SlicedRunner | undefined = undefined;
  /** JSON shows each value's type, so zod could be given the same input. Plain `data` may come from a form or a table. */
  source: "json" | "data" | "text";

  /** @param parseKey Parses a dictionary's keys, in JSON, which quotes them all. */
  constructor(
    readonly options: TextOptions,
    readonly parseKey?: NestedParser,
    readonly depth = limitOf(options, "depth"),
  ) {
    this.source = parseKey ? "json" : "text";
  }

  get maxIssues(): number {
    return Math.max(this.options.limits?.issues ?? DEFAULT_ISSUES, 1);
  }

  /** A copy, for reading to another purpose, or for going on after a promise, when this one will have moved on. */
  fork(purpose = this.purpose): ReadContext {
    const copy = new ReadContext(this.options, this.parseKey, this.depth);
    copy.purpose = purpose;
    copy.strict = this.strict;
    copy.trials = this.trials;
    copy.references = purpose === this.purpose ? this.references : this.references?.fresh();
    copy.long = this.long;
    copy.runInSlices = this.runInSlices;
    copy.source = this.source;
    return copy;
  }

  /** Forgets what a read that threw was in the middle of. */
  reset(source: ReadContext["source"]): void {
    this.strict = false;
    this.trials = undefined;
    this.source = source;
  }

  /** Returns the value of a result. Throws its issues, or an `UnfinishedRead` if it has to be waited for. */
  valueOrThrow(result: unknown): unknown {
    if (result instanceof Failure) throw this.errorOf(result);
    if (!(result instanceof Pending)) return result;
    throw new UnfinishedRead(() => result.promise.then((settled) => this.valueOrThrow(settled)));
  }

  errorOf(failure: Failure): TextError {
    const error = new TextError("Invalid", failure.issues.slice(0, this.maxIssues).map(toTextIssue));
    failures.set(error, failure);
    return error;
  }
}

/** Runs a separate read. Returns a `Failure` if its value is invalid, or a `Pending` result, instead of throwing. */
export function resultOfRead(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    return error instanceof UnfinishedRead ? new Pending(error.resume().catch(failureOf)) : failureOf(error);
  }
}

function failureOf(error: unknown): Failure {
  if (!(error instanceof TextError) || error.code !== "Invalid") throw error;
  return failures.get(error) ?? new Failure(undefined, error.issues);
}
