import { HttpError } from "../errors/call-errors.js";
import type { AuthOptions } from "../types/options.js";
import type { ResponseHead } from "../types/transport.js";

/** Who a call is made as. It never changes, so a call cannot end up running as someone who signed in later. */
export interface Credentials {
  readonly bearerToken?: string | undefined;
  readonly refreshToken?: string | undefined;
}

/** Asks the server for new tokens. Without a refresh token, the server reads it from a cookie. */
export type RefreshTokens = (refreshToken: string | undefined) => Promise<Credentials>;

/** A client's credentials, and their renewal after a 401. */
export class CredentialStore {
  current: Credentials;
  readonly #basic: string | undefined;
  readonly #signIn: AuthOptions["onAuthenticationRequired"];
  readonly #refresh: RefreshTokens | undefined;
  readonly #renewals = new WeakMap<Credentials, Promise<Credentials>>();
  #hasRefreshCookie = false;

  constructor(options: AuthOptions, refresh?: RefreshTokens) {
    const { userName, password = "", bearerToken, refreshToken } = options;
    if (userName?.includes(":")) throw new TypeError("Basic authorization cannot carry a userName with a colon");
    this.current = { bearerToken, refreshToken };
    this.#basic =
      userName && `Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(`${userName}:${password}`)))}`;
    this.#signIn = options.onAuthenticationRequired;
    this.#refresh = refresh;
  }

  get canRenew(): boolean {
    return Boolean(this.current.refreshToken || this.#hasRefreshCookie || this.#signIn);
  }

  update(tokens: Credentials): void {
    this.current = { ...this.current, ...tokens };
  }

  authorization({ bearerToken }: Credentials): string | undefined {
    return bearerToken ? `Bearer ${bearerToken}` : this.#basic;
  }

  /** Scripts cannot see a token cookie, so ServiceStack names it in a header. Signing out empties it. */
  observe({ headers }: ResponseHead): void {
    this.#hasRefreshCookie ||= Boolean(headers.get("x-cookies")?.includes("ss-reftok"));
    this.#hasRefreshCookie &&= !/\bss-reftok=(;|$)/.test(headers.get("set-cookie") ?? "");
  }

  /** All calls that were made with the same credentials share one renewal, however late their 401 comes. */
  renew(stale: Credentials): Promise<Credentials> {
    let renewal = this.#renewals.get(stale);
    if (!renewal) this.#renewals.set(stale, (renewal = this.#replace(stale)));
    return renewal;
  }

  async #replace(stale: Credentials): Promise<Credentials> {
    // A copy even after a failure, so that calls made later may try for themselves.
    let fresh = { ...stale };
    try {
      if (stale.refreshToken || this.#hasRefreshCookie) {
        try {
          return (fresh = { ...stale, ...(await this.#refresh?.(stale.refreshToken)) });
        } catch (error) {
          if (!(error instanceof HttpError) || error.status >= 500) throw error;
          // A 400 says that there is no token, as after a sign-out that a browser hid. The call gets its own 401.
          if (error.status === 400) this.#hasRefreshCookie = false;
          else if (!this.#signIn) throw error;
        }
      }
      await this.#signIn?.();
      return this.current === stale ? fresh : this.current;
    } finally {
      if (this.current === stale) this.current = fresh;
    }
  }
}
