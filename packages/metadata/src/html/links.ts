// Links from a response to variations of it.
import type { MessageInfo } from "@aerogram/contract";
import type { Context } from "@aerogram/server";
import { planOf } from "@aerogram/text";

export function requestHasField({ request }: MessageInfo, name: string): boolean {
  const plan = planOf(request);
  return plan.kind === "object" && plan.fields.some((field) => isSameName(field.name, name));
}

export function queryParameter({ query }: Context, name: string): string | undefined {
  return [...query].find(([key, text]) => text && isSameName(key, name))?.[1];
}

/** The same path, with some parameters replaced or, if they are `undefined`, removed. */
export function withParameters({ query }: Context, changes: Record<string, string | number | undefined>): string {
  const kept = [...query].filter(([key]) => !Object.keys(changes).some((name) => isSameName(key, name)));
  const added = Object.entries(changes).flatMap(([name, value]) => (value === undefined ? [] : [[name, `${value}`]]));
  return `?${new URLSearchParams([...kept, ...added])}`;
}

export function urlInFormat(format: string, message: MessageInfo, ctx: Context): string {
  // `?format=` has no effect after a suffix, or if the request has a field named `format`.
  if (!/\.html\/?$/i.test(ctx.path) && !requestHasField(message, "format")) return withParameters(ctx, { format });
  const query = withParameters(ctx, ctx.params).replace(/^\?$/, "");
  return `${ctx.basePath}/api/${encodeURIComponent(message.name)}.${format}${query}`;
}

function isSameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
