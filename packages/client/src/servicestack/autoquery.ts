// ServiceStack's AutoQuery answers 200 to a filter that it has not understood, with the rows that it should have left out.
import type { Call, MessageInfo } from "@aerogram/contract";
import { type Field, foldName, planOf, type Schema, wire } from "@aerogram/text";
import * as z from "zod/mini";
import { paramsOf } from "../wire/request.js";
import type { ClientMessage, QueryParams, RequestTarget } from "../wire/target.js";
import { ConfiguredFormat, hasPlan } from "../wire/format.js";
import { findField } from "./plans.js";
import { refusal } from "./refusal.js";

/** Parameters that are no filters, and mean nothing when they are empty. */
const SETTINGS = /^(orderBy|orderByDesc|fields|include)$/i;
/** Names that the server never takes for an undeclared filter. */
const RESERVED = /^(code|version|v|vfx|s|f|_|debug|callback|apikey|authsecret|redirect|continue|session_state)$/i;
/** Prefixes count only with their capital. */
const PREFIXED =
  /^(above|after|before|begin|behind|below|between|beyond|end|from|greaterThan|higher|lessThan|like|lower|(max|min)(imum)?|onOr|over|since|start|stop|to|under|until)[A-Z]/;

const DROPPED = "ServiceStack would drop this filter";

/** Whether a message has the name or the response of a query. */
export function isAutoQuery(message: MessageInfo): boolean {
  const isNamed = /^Query\p{Lu}/u.test(message.name);
  return responseField(message, "results")
    ? isNamed || !!responseField(message, "offset")
    : isNamed && message.method === "GET";
}

/** Also true of any other read that answers with `results`. */
export function mayBeAutoQuery(message: MessageInfo): boolean {
  return isAutoQuery(message) || (message.methods.join() === "GET" && !!responseField(message, "results"));
}

function responseField({ response }: MessageInfo, name: string): Field | undefined {
  const plan = response && hasPlan(response) ? planOf(response) : undefined;
  return plan?.kind === "object" ? findField(plan, name) : undefined;
}

/** The parameters of a query, each spelled so that the server applies it. */
export function filterParams(target: RequestTarget, { message, request }: Call<ClientMessage>): QueryParams {
  const plan = planOf(message.request);
  const filters: Record<string, unknown> = { ...(request as object) };
  const untyped: QueryParams = [];
  for (const [key, value] of Object.entries(filters)) {
    if (value === undefined) continue;
    const list = (value === "" || RESERVED.test(key)) && findField(plan, `${key}In`);
    if (list) {
      // As a list of one, the same test is neither empty nor reserved.
      if (filters[list.key] !== undefined) throw refusal(key, DROPPED);
      filters[list.key] = [value];
    } else if (value === "") {
      if (!SETTINGS.test(key)) throw refusal(key, DROPPED);
    } else if (
      plan.kind === "object" &&
      plan.rest &&
      typeof value !== "object" &&
      !plan.fields.some((field) => field.key === key)
    ) {
      // The schema would quote text that looks like a number, and the server would keep the quote marks.
      untyped.push([key, String(value as string | number)]);
    } else {
      continue;
    }
    delete filters[key];
  }
  // Suffixes count only in their own letter case.
  const { base, options } = target.format.json;
  const format = new ConfiguredFormat(base, { ...options, textCase: undefined });
  const params = [...paramsOf({ ...target, format }, { message, request: filters }), ...untyped];
  return params.flatMap((param) => respell(param, params));
}

function respell([name, text]: QueryParams[number], all: QueryParams): QueryParams {
  const [, column, not] = /^(.+)Is(Not)?Null$/.exec(name) ?? [];
  if (!column) return [[PREFIXED.test(name) ? name[0]!.toUpperCase() + name.slice(1) : name, text]];
  // The server does not look at the value of these two.
  if (/^false$/i.test(text) !== Boolean(not)) return [[`${column}IsNotNull`, "True"]];
  // Over data in memory it has no IsNull, so the other spelling of that test goes along: a column without a value.
  const isTaken = all.some(([other]) => foldName(other) === foldName(column));
  return [[`${column}IsNull`, "True"], ...(isTaken ? [] : ([[column, ""]] satisfies QueryParams))];
}

/** The fields that the parameter `fields` leaves out come back as zeros, so the response is read without them. */
export function selectedResponse({ message, request }: Call): Schema | undefined {
  const { fields } = (request ?? {}) as { fields?: unknown };
  if (typeof fields !== "string" || !/^[^*]+$/.test(fields) || !isAutoQuery(message)) return undefined;
  const results = responseField(message, "results");
  const response = message.response && planOf(message.response);
  const row = results?.plan.kind === "array" ? results.plan.item : undefined;
  if (!results || response?.kind !== "object" || row?.kind !== "object" || response.refined || row.refined)
    return undefined;

  const selected = fields
    .replace(/^\s*distinct\s/i, "")
    .split(",")
    .map((name) => foldName(name.trim()));
  const kept = row.fields.filter(({ name, plan }) => !plan.optional || selected.includes(foldName(name)));
  const shapeOf = (list: readonly Field[]) => Object.fromEntries(list.map(({ key, plan }) => [key, plan.schema]));
  const rows = wire(z.array(z.object(shapeOf(kept))), { name: results.name });
  return wire(z.object({ ...shapeOf(response.fields), [results.key]: rows }), { rows: results.key });
}
