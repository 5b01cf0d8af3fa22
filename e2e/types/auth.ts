// Compiled by auth-types.test.ts, and never run.
import { auth, credentials, findSession, requireSession, type Session, withSession } from "@aerogram/auth";
import { message } from "@aerogram/contract";
import { AppHost, type Context } from "@aerogram/server";
import { openDatabase } from "@aerogram/sql";
import { expectTypeOf } from "vitest";
import * as z from "zod";

declare const ctx: Context;

const Data = z.object({ tenant: z.string(), since: z.date() });
const providers = [credentials({ verify: async (userName) => (userName ? { id: 1, userName, email: null } : null) })];

auth({ providers, database: openDatabase<{ todos: { id: number } }>(":memory:") });
auth({ providers, onAuthenticated: ({ user }) => console.log(user.id) });
auth({ providers, sessionData: Data, onAuthenticated: async ({ user }) => ({ tenant: user.id, since: new Date() }) });
// @ts-expect-error The data has to fit its schema.
auth({ providers, sessionData: Data, onAuthenticated: () => ({ tenant: 1, since: new Date() }) });
// @ts-expect-error `verify` gives a user, not a verdict.
credentials({ verify: () => true });

expectTypeOf((await requireSession(ctx, Data)).data).toEqualTypeOf<{ tenant: string; since: Date }>();
expectTypeOf(await findSession(ctx)).toEqualTypeOf<Session | undefined>();
new AppHost().with(withSession(Data)).handle(message("Who"), (_, { session }) => {
  expectTypeOf(session.data).toEqualTypeOf<{ tenant: string; since: Date }>();
});
