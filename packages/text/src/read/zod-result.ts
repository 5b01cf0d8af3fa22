// Results to zod's payloads, and back.
import type { $ZodRawIssue, ParsePayload } from "zod/v4/core";
import { finalizeIssue, messageOfCheck } from "../plan/messages.js";
import type { ZodOutcome } from "../plan/run.js";
import { Failure, type Issue, Pending, toTextIssue } from "./result.js";

/** One of zod's issues, which may stand for one that was handed to it. */
type CarriedIssue = $ZodRawIssue & { readonly original?: Issue };

export function resultOfZod(outcome: ZodOutcome): unknown {
  if (outcome instanceof Promise) return new Pending(outcome.then(resultOfZod));
  return outcome.issues.length ? new Failure(outcome.value, outcome.issues.map(issueOfZod)) : outcome.value;
}

function issueOfZod(raw: CarriedIssue): Issue {
  if (raw.original) return raw.original;
  const check = finalizeIssue(raw);
  return {
    code: check.code === "invalid_type" && raw.input == null ? "required" : check.code,
    message: messageOfCheck(check),
    path: check.path.map((step) => (typeof step === "number" ? step : String(step))),
    check,
    continue: raw.continue,
  };
}

/** Lets zod go on from a result as if it had come to it itself. */
export function supplyResult(payload: ParsePayload, result: unknown): Promise<void> | void {
  if (result instanceof Pending) return result.promise.then((settled) => supplyResult(payload, settled));
  payload.value = result instanceof Failure ? result.value : result;
  if (!(result instanceof Failure)) return;
  for (const original of result.issues) {
    const { code, message, path, check } = toTextIssue(original);
    const zodCode = code === "required" || code === "unreadable" ? "invalid_type" : code;
    const raw = { code: zodCode, ...check, message, path: [...path], continue: original.continue, original };
    payload.issues.push(raw as CarriedIssue);
  }
}
