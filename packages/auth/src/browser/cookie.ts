import type { Context, CookieOptions } from "@aerogram/server";
import { looksLikeSecret } from "../common/secrets.js";
import { sessionKey } from "../sessions/sessions.js";

export const SESSION_COOKIE = "ss-id";
/** Where ServiceStack's clients may put a bearer token. We never set it. */
export const TOKEN_COOKIE = "ss-tok";

/** The cookie that holds a session's id. The host makes it HttpOnly, SameSite=Lax and, on HTTPS, Secure. */
export class SessionCookie {
  readonly #options: CookieOptions;

  constructor({ domain, path, sameSite, secure }: CookieOptions = {}) {
    // Browsers drop a cookie that is SameSite=None and not Secure.
    this.#options = { domain, path, sameSite, secure: secure ?? (sameSite === "none" || undefined) };
  }

  /** Whether the application has said that cookies are Secure, or that they are not. */
  get secure(): boolean | undefined {
    return this.#options.secure;
  }

  /** The key of the session that a request names. */
  keyOf(ctx: Context): string | undefined {
    const id = ctx.cookies[SESSION_COOKIE];
    return id && looksLikeSecret(id) ? sessionKey("cookie", id) : undefined;
  }

  set(ctx: Context, id: string, maxAge: number | undefined): void {
    ctx.setCookie(SESSION_COOKIE, id, { ...this.#options, maxAge });
  }

  clear(ctx: Context, name = SESSION_COOKIE): void {
    ctx.clearCookie(name, this.#options);
  }
}
