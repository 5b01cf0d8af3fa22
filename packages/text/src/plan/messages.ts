// zod's words for what is wrong, by the schema's own errors, the application's, and the locale.
import {
  type $ZodCheck,
  type $ZodErrorMap,
  type $ZodIssue,
  type $ZodRawIssue,
  config,
  type ParsePayload,
  util,
} from "zod/v4/core";
import { cached } from "../core/cache.js";
import type { Schema } from "../core/format.js";
import { isScalar } from "./kinds.js";
import type { Plan } from "./types.js";
import { defOf, type ZodCheck } from "./zod.js";

/** What zod says where nothing gives it a message, as in `zod/mini`, which loads no locale. */
const NO_MESSAGE = "Invalid input";

export function finalizeIssue(raw: $ZodRawIssue): $ZodIssue {
  return util.finalizeIssue(raw, undefined, config());
}

/** The message of a failed check. */
export function messageOfCheck(check: $ZodIssue): string {
  if (check.message !== NO_MESSAGE || config().localeError) return check.message;
  if (check.code === "invalid_format") return `expected the format ${check.format}`;
  if (check.code !== "too_small" && check.code !== "too_big") return check.message;
  const bound =
    check.code === "too_small"
      ? `>${check.inclusive ? "=" : ""} ${check.minimum}`
      : `<${check.inclusive ? "=" : ""} ${check.maximum}`;
  return `expected ${/^(string|array|set|map)$/.test(check.origin) ? "a length" : "a value"} ${bound}`;
}

/**
 * zod's message for an issue, if it has one.
 *
 * @param isAboutText Whether the fault is in how text spells a value. zod's English would only say "received string",
 * so it then gives way to the reader's; a message or a language that the program has chosen never does.
 */
export function zodMessage(raw: $ZodRawIssue | undefined, isAboutText: boolean): string | undefined {
  if (!raw) return undefined;
  const settings = config();
  const isPassedOver = isAboutText && settings.localeError && isEnglish(settings.localeError);
  const { message } = util.finalizeIssue(
    raw,
    undefined,
    isPassedOver ? { ...settings, localeError: undefined } : settings,
  );
  return message === NO_MESSAGE ? undefined : message;
}

const isEnglish = /* @__PURE__ */ cached((locale: $ZodErrorMap) => {
  const sample = locale({ code: "invalid_type", expected: "string", input: undefined });
  return sample === "Invalid input: expected string, received undefined";
});

/** An issue that a plan's schema raises, so that its `error` option applies. */
export function issueOf(
  plan: Plan,
  details: { code: string; input: unknown; [detail: string]: unknown },
): $ZodRawIssue {
  return { ...details, inst: plan.zodParts.core } as $ZodRawIssue;
}

/** What zod finds wrong with the type of a value. None of the program's refinements is run. */
export function typeIssueOf(plan: Plan, input: unknown): $ZodRawIssue | undefined {
  const { core } = plan.zodParts;
  const { type, discriminator } = defOf(core);
  if (type === "union" && discriminator === undefined)
    return issueOf(plan, { code: "invalid_union", errors: [], input });
  if (isScalar(plan)) return checkTypeOnly(core, input).issues[0];
  return issueOf(plan, { code: "invalid_type", expected: type === "union" ? "object" : type, input });
}

/** What zod finds wrong with null, or no value, where there has to be one. */
export function missingIssueOf(plan: Plan, input: null | undefined): $ZodRawIssue {
  const isMadeRequired = input === undefined && defOf(plan.schema).type === "nonoptional";
  const raw = isMadeRequired ? undefined : typeIssueOf(plan, input);
  return raw ?? ({ code: "invalid_type", expected: "nonoptional", input, inst: plan.schema } as $ZodRawIssue);
}

/** The message that the `error` option of an issue's schema gives it. */
export function ownMessage(raw: $ZodRawIssue): string | undefined {
  const { message } = util.finalizeIssue(raw, undefined, {});
  return message === NO_MESSAGE ? undefined : message;
}

/** Tests a scalar's type, coercing it if the schema does, and runs no check but those that make a number an integer. */
export function checkTypeOnly(core: Schema, value: unknown): ParsePayload {
  const def = defOf(core);
  const payload = core._zod.parse({ value, issues: [] }, { async: false }) as ParsePayload;
  const own = def.check ? [core as unknown as ZodCheck] : [];
  const isType = (check: ZodCheck): boolean =>
    check._zod.def.check === "number_format" || (def.type === "custom" && own.includes(check));
  for (const check of [...own, ...(def.checks ?? [])].filter(isType)) {
    if (!payload.issues.length) void (check as $ZodCheck<unknown>)._zod.check(payload);
  }
  // As zod does, so that the schema's own `error` applies to its checks too.
  for (const issue of payload.issues) Object.assign(issue, { schema: core });
  return payload;
}
