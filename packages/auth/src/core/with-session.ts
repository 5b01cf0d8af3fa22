import type { Middleware } from "@aerogram/server";
import type { Output, Schema } from "@aerogram/text";
import type { Session } from "../sessions/sessions.js";
import { requireSession } from "./caller.js";

/**
 * A middleware that puts the caller's `session` on the context, or ends the call with a 401.
 * Give the plugin's `sessionData` to have `session.data` typed.
 *
 * @example
 * host.with(withSession()).handle(Hello, (_, { session }) => `Hello, ${session.user.userName}`);
 */
export function withSession(): Middleware<{ session: Session }>;
export function withSession<Data extends Schema>(data: Data): Middleware<{ session: Session<Output<Data>> }>;
export function withSession(data?: Schema): Middleware<{ session: Session<unknown> }> {
  return async (ctx, next) => next({ session: await (data ? requireSession(ctx, data) : requireSession(ctx)) });
}
