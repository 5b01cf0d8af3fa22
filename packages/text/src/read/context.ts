// The state of one read, and how it reports what is wrong.
import type { $ZodIssue } from "zod/v4/core";
import { cached } from "../core/cache.js";
import { excerpt, TextError, type TextIssue } from "../core/errors.js";
import { limitOf, type TextOptions } from "../core/options.js";
import { describeType } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import { customMessage } from "../plan/zod.js";
import { ListNode, type NestedParser, type Node, ObjectNode, textOf } from "../tree/nodes.js";

/** What a reader returns once it has reported why there is no value. */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol("failed");

/** Returns the value of a node, which may be absent, or `FAILED`. */
export type Reader = (node: Node | undefined, context: ReadContext) => unknown;
/** Reads what is inside the wrappers of a plan. The node is there, and is not a `Cell`. */
export type CoreReader = (node: Exclude<Node, null>, context: ReadContext) => unknown;
export type ReaderOf = (plan: Plan) => Reader;

/** An issue whose place is filled in on the way back up. */
export type MutableIssue = { -readonly [K in keyof TextIssue]: TextIssue[K] };

/** Keeps track of the values that `$ref`s lead to. */
export interface ReferenceTracker {
  /** Reads a node once, however often it is referred to. */
  read(node: ListNode | ObjectNode, plan: Plan | undefined, context: ReadContext, core: CoreReader): unknown;
  /** Takes a value before its parts are read, since they may refer to it. */
  begin(value: object): void;
}

export class ReadContext {
  readonly issues: MutableIssue[] = [];
  /** Whether text has to look like the type it is read as, which is how a union tries its variants first. */
  strict = false;
  /** How many fields found no place. A union takes the variant that loses fewest. */
  dropped = 0;
  /** What the unions in progress have found, so that nested ones do not try the same thing twice. */
  trials: Map<Node, Map<object, unknown>> | undefined = undefined;
  references: ReferenceTracker | undefined = undefined;
  readonly #maxIssues: number;

  /** @param parseKey Parses a dictionary's keys, in a format that quotes them all. */
  constructor(
    readonly options: TextOptions,
    readonly parseKey?: NestedParser,
    readonly depth = limitOf(options, "depth"),
  ) {
    this.#maxIssues = limitOf(options, "issues");
  }

  /** Whether `limits.issues` has been reached, so that reading can stop. */
  get atIssueLimit(): boolean {
    return this.issues.length >= this.#maxIssues;
  }

  fail(code: string, message: string, node?: Node): typeof FAILED {
    this.issues.push({ code, message, path: [], value: foundText(node) });
    return FAILED;
  }

  /** Reports a node that is not of the plan's type. */
  mismatch(plan: Plan, node: Node, reason?: string): typeof FAILED {
    const shape =
      node instanceof ListNode ? ", but found a list" : node instanceof ObjectNode ? ", but found an object" : "";
    const message = reason ?? customMessage(plan.zodParts.core, FAILED) ?? expectationOf(plan) + shape;
    return this.fail("unreadable", message, node);
  }

  /** Reports what zod found. */
  reportZodIssues(checks: readonly $ZodIssue[], node: Node | undefined): typeof FAILED {
    for (const check of checks) {
      const path = check.path.map((step) => (typeof step === "number" ? step : String(step)));
      this.issues.push({ code: check.code, message: messageOf(check), path, value: foundText(node), check });
    }
    return FAILED;
  }

  /** Reads a part of a value, and puts what is wrong with it under `step`. */
  part(read: Reader, node: Node | undefined, step: string | number, line: number | undefined): unknown {
    const known = this.issues.length;
    const value = read(node, this);
    if (value === FAILED) this.prefixPaths(known, step, line);
    return value;
  }

  /** Puts the issues from `first` on under `step`. */
  prefixPaths(first: number, step: string | number, line: number | undefined): void {
    for (const issue of this.issues.slice(first)) {
      issue.path = [step, ...issue.path];
      issue.line ??= line;
    }
  }

  /** Runs a read of its own, and takes over its issues, under `step` if there is one. */
  collectIssues(read: () => unknown, step?: string): unknown {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof TextError) || error.code !== "Invalid") throw error;
      const under = step === undefined ? [] : [step];
      this.issues.push(...error.issues.map((issue) => ({ ...issue, path: [...under, ...issue.path] })));
      return FAILED;
    }
  }

  /** Returns the value, or throws the issues found so far. */
  valueOrThrow(value: unknown, line?: number): unknown {
    if (!this.issues.length) return value;
    throw this.takeError(0, line);
  }

  /** Moves the issues from `first` on into an error. */
  takeError(first: number, line?: number): TextError {
    const issues = this.issues.splice(first).slice(0, Math.max(this.#maxIssues, 1));
    for (const issue of issues) issue.line ??= line;
    return new TextError("Invalid", issues);
  }
}

// Cached, since a union needs this message for each variant that fails.
const expectationOf = /* @__PURE__ */ cached((plan: Plan) => `expected ${describeType(plan)}`);

function foundText(node: Node | undefined): string | undefined {
  const text = textOf(node);
  return text === undefined ? undefined : excerpt(text);
}

/** `zod/mini` loads no messages, and calls everything "Invalid input". */
function messageOf(check: $ZodIssue): string {
  if (check.message !== "Invalid input") return check.message;
  if (check.code === "invalid_format") return `expected the format ${check.format}`;
  if (check.code !== "too_small" && check.code !== "too_big") return check.message;
  const bound =
    check.code === "too_small"
      ? `>${check.inclusive ? "=" : ""} ${check.minimum}`
      : `<${check.inclusive ? "=" : ""} ${check.maximum}`;
  return `expected ${/^(string|array|set|map)$/.test(check.origin) ? "a length" : "a value"} ${bound}`;
}
