// The caller's session is looked up on first use, so public messages cost nothing and work while a store is down.
import { type Context, FindCallerId, itemKey } from "@aerogram/server";
import type { Output, Schema } from "@aerogram/text";
import { NotSignedInError } from "../common/errors.js";
import type { Session } from "../sessions/sessions.js";
import type { AuthCore } from "./types.js";

/** One for a request, shared by the items of its batch and its in-process calls. */
interface CallerState {
  readonly core: AuthCore;
  readonly ctx: Context;
  session: Promise<Session | undefined> | undefined;
}

const CALLER = itemKey<CallerState>("caller");

export function attachCaller(core: AuthCore, ctx: Context): void {
  if (ctx.get(CALLER)) return;
  ctx.set(CALLER, { core, ctx, session: undefined });
  ctx.set(FindCallerId, findUserId);
}

async function findUserId(ctx: Context): Promise<string | undefined> {
  return (await findSession(ctx))?.user.id;
}

/** After signing in or out, the rest of the request is made as the new caller. */
export function replaceSession(ctx: Context, session: Session | undefined): void {
  callerOf(ctx).session = Promise.resolve(session);
}

/**
 * The caller's session, or nothing if they are not signed in. Credentials that are wrong or have expired are a 401.
 * Give the plugin's `sessionData` to have `data` typed.
 */
export function findSession(ctx: Context): Promise<Session | undefined>;
export function findSession<Data extends Schema>(ctx: Context, data: Data): Promise<Session<Output<Data>> | undefined>;
export async function findSession(ctx: Context, data?: Schema): Promise<Session | undefined> {
  const caller = callerOf(ctx);
  if (data && data !== caller.core.dataSchema) throw new TypeError("This schema is not the sessionData given to auth");
  return (caller.session ??= identify(caller));
}

/**
 * The caller's session. If they have none, the call ends with a 401.
 *
 * @example
 * host.handle(Hello, async (_, ctx) => `Hello, ${(await requireSession(ctx)).user.userName}`);
 */
export function requireSession(ctx: Context): Promise<Session>;
export function requireSession<Data extends Schema>(ctx: Context, data: Data): Promise<Session<Output<Data>>>;
export async function requireSession(ctx: Context, data?: Schema): Promise<Session> {
  const session = await (data ? findSession(ctx, data) : findSession(ctx));
  if (!session) throw new NotSignedInError();
  return session;
}

function callerOf(ctx: Context): CallerState {
  const caller = ctx.get(CALLER);
  if (!caller)
    throw new Error("There are sessions only on a host with the auth plugin, in what runs after its filters");
  return caller;
}

/** Credentials in a header were put there on purpose, so they come before the cookies. */
async function identify({ core, ctx }: CallerState): Promise<Session | undefined> {
  for (const installed of core.providers.values()) {
    const session = await installed.identify?.(ctx);
    if (session) return session;
  }
  const resume = (key: string | undefined) => (key === undefined ? undefined : core.sessions.resume(key));
  const session =
    (await resume(core.cookie.keyOf(ctx))) ?? (await resume(await core.providers.get("jwt")?.tokens?.keyInCookie(ctx)));
  if (session) core.origins.checkIfWrite(ctx);
  return session;
}
