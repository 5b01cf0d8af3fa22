// Links from a response to variations of it.
import type { MessageInfo } from "@aerogram/contract";
import type { Context } from "@aerogram/server";
import { planWithFiles } from "../model/inspect.js";

type ParameterChanges = Readonly<Record<string, string | number | undefined>>;

/** A query over a wide table has thousands of fields, and each is looked for. */
const fieldNames = new WeakMap<MessageInfo, Set<string>>();

export function requestHasField(message: MessageInfo, name: string): boolean {
  let names = fieldNames.get(message);
  if (!names) {
    const plan = planWithFiles(message.request);
    names = new Set(plan.kind === "object" ? plan.fields.map((field) => field.name.toLowerCase()) : []);
    fieldNames.set(message, names);
  }
  return names.has(name.toLowerCase());
}

export function queryParameter({ query }: Context, name: string): string | undefined {
  return [...query].find(([key, text]) => text && isSameName(key, name))?.[1];
}

/** The same path, with some parameters replaced or, if they are `undefined`, removed. */
export function withParameters({ query }: Context, changes: ParameterChanges): string {
  const kept = [...query].filter(([key]) => !Object.keys(changes).some((name) => isSameName(key, name)));
  const added = Object.entries(changes).flatMap(([name, value]) => (value === undefined ? [] : [[name, `${value}`]]));
  return `?${new URLSearchParams([...kept, ...added])}`;
}

export function urlInFormat(format: string, message: MessageInfo, ctx: Context, changes?: ParameterChanges): string {
  // `?format=` has no effect after a suffix, or if the request has a field named `format`.
  const takesFormat = !/\.html\/?$/i.test(ctx.path) && !requestHasField(message, "format");
  if (takesFormat) return withParameters(ctx, { ...changes, format });
  const query = withParameters(ctx, { ...changes, ...ctx.params }).replace(/^\?$/, "");
  return `${ctx.basePath}/api/${encodeURIComponent(message.name)}.${format}${query}`;
}

export function isSameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
