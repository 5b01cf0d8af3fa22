import type { RequestOf } from "@aerogram/contract";
import type { Context } from "@aerogram/server";
import type { MaybeUser } from "../common/user.js";
import type { AuthCore, InstalledProvider } from "../core/types.js";
import type { Authenticate } from "../messages.js";

/** A way of your own to prove who one is. A method that throws anything but a `ServiceError` makes the call a 503. */
export interface CustomProvider {
  /** Lower-case letters, digits and `-`, as in `/auth/{name}`. */
  readonly name: string;
  /** Checks an `Authenticate` for this provider. The user gets a session; failures are rate-limited. */
  signIn?(request: RequestOf<typeof Authenticate>, ctx: Context): MaybeUser | PromiseLike<MaybeUser>;
  /** Recognises the caller of one request, say by a key in a header. If it returns nothing, the next provider tries. */
  identify?(ctx: Context): MaybeUser | PromiseLike<MaybeUser>;
  /** Returns a signed-in user as they are now, on each request. Without it a session keeps its first roles. */
  load?(id: string): MaybeUser | PromiseLike<MaybeUser>;
}

const INSTALL = Symbol("install");

/** One of the providers of this package. What it holds is private. */
export interface BuiltInProvider {
  readonly name: string;
  readonly [INSTALL]: unknown;
}

type Install = (core: AuthCore) => InstalledProvider;

export function builtInProvider(name: string, install: Install): BuiltInProvider {
  return { name, [INSTALL]: install };
}

/** The function given to `builtInProvider`, or nothing for a custom provider. */
export function installerOf(provider: BuiltInProvider | CustomProvider): Install | undefined {
  return INSTALL in provider ? (provider[INSTALL] as Install) : undefined;
}
