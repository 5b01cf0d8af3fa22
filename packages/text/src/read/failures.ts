// What the reader itself finds wrong, in zod's words wherever those fit.
import type { $ZodRawIssue } from "zod/v4/core";
import { excerpt } from "../core/errors.js";
import { describeType } from "../plan/describe.js";
import { isScalar } from "../plan/kinds.js";
import { issueOf, missingIssueOf, typeIssueOf, zodMessage } from "../plan/messages.js";
import type { Plan } from "../plan/types.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { ListNode, type Node, ObjectNode, textOf } from "../tree/nodes.js";
import { untypedScalar } from "../tree/untyped.js";
import type { ReadContext } from "./context.js";
import { Failure, type Issue } from "./result.js";

export function fail(code: string, message: Issue["message"], node?: Node): Failure {
  return new Failure(undefined, [{ code, message, path: [], value: foundText(node) }]);
}

export function foundText(node: Node | undefined): string | undefined {
  const text = textOf(node);
  return text === undefined ? undefined : excerpt(text);
}

/** Words an issue as zod does, or else as `own`. */
export function wording(raw: () => $ZodRawIssue | undefined, own: string, isAboutText: boolean): Issue["message"] {
  return () => zodMessage(raw(), isAboutText) ?? own;
}

/** A node that is not of the plan's type. */
export function mismatch(plan: Plan, node: Node, context: ReadContext, reason?: string): Failure {
  const input = node instanceof ListNode ? [] : node instanceof ObjectNode ? {} : scalarIn(node, context);
  const { source } = context;
  const message = (): string =>
    zodMessage(typeIssueOf(plan, input), source === "text" || isSpelledAsText(plan)) ??
    reason ??
    expectation(plan, node);
  const isFraction = plan.kind === "number" && plan.integer && typeof input === "number" && !Number.isInteger(input);
  const issue = {
    code: "unreadable",
    message,
    path: [],
    value: foundText(node),
    continue: isFraction ? false : undefined,
  };
  return new Failure(input, [issue]);
}

function expectation(plan: Plan, node: Node): string {
  const found =
    node instanceof ListNode ? ", but found a list" : node instanceof ObjectNode ? ", but found an object" : "";
  return `expected ${describeType(plan)}${found}`;
}

function scalarIn(node: Exclude<Node, ListNode | ObjectNode>, context: ReadContext): unknown {
  if (node === null || typeof node === "string") return node;
  const value = untypedScalar(node);
  if (value instanceof ParseFailure) return node.text;
  // To zod, a long integer in JSON is a number. Where it is to be given the value, that must not be rounded.
  return typeof value === "bigint" && context.purpose !== "input" && /^-?\d{16}/.test(node.text)
    ? Number(value)
    : value;
}

/** Whether even JSON has no type for the plan's values. */
function isSpelledAsText(plan: Plan): boolean {
  if (!isScalar(plan)) return false;
  switch (plan.kind) {
    case "string":
      return plan.format === "decimal";
    case "number":
      return plan.format === "duration";
    case "enum":
      return plan.members.some(({ name }) => name !== undefined);
    case "boolean":
      return false;
    case "date":
    case "bigint":
    case "bytes":
      return true;
  }
}

/** A value that has to be there, and is null or absent. */
export function missing(plan: Plan, input: null | undefined, isAboutText: boolean): Failure {
  const message = wording(() => missingIssueOf(plan, input), "a value is required", isAboutText);
  return new Failure(input, [{ code: "required", message, path: [] }]);
}

/** A field that an object or a record does not take. */
export function unrecognized(plan: Plan, key: string, context: ReadContext): Failure {
  const raw = () => issueOf(plan, { code: "unrecognized_keys", keys: [excerpt(key)], input: {} });
  const message = wording(raw, "there is no such field", context.source === "text");
  return new Failure(undefined, [{ code: "unrecognized_keys", message, path: [], continue: true }]);
}
