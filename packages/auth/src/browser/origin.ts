// The defence against cross-site request forgery. Browsers name the origin in headers that no page can set.
import type { Context } from "@aerogram/server";
import { CrossOriginError } from "../common/errors.js";

export class OriginCheck {
  readonly #trusted: ReadonlySet<string>;

  constructor(trusted: readonly string[] = []) {
    const misspelt = trusted.find((origin) => !/^[a-z][a-z\d+.-]*:\/\/[^/*A-Z]+$/.test(origin));
    if (misspelt !== undefined) {
      throw new TypeError(`trustedOrigins takes origins like https://app.example.com, not "${misspelt}"`);
    }
    this.#trusted = new Set(trusted);
  }

  /** Refuses a request that a page of another origin has caused. */
  check(ctx: Context): void {
    const source = ctx.header("origin") ?? originOf(ctx.header("referer"));
    if (source !== undefined && this.#trusted.has(source)) return;
    // Browsers send this over HTTPS only. It holds even where a proxy hides our own origin from us.
    const site = ctx.header("sec-fetch-site");
    const isOurs = site ? site === "same-origin" || site === "none" : (source ?? ctx.origin) === ctx.origin;
    if (!isOurs) throw new CrossOriginError();
  }

  /** A message on a route without a verb can be reached by GET too, and is a write all the same. */
  checkIfWrite(ctx: Context): void {
    const reads = (ctx.method === "GET" || ctx.method === "HEAD") && (ctx.message?.method ?? "GET") === "GET";
    if (!reads) this.check(ctx);
  }
}

function originOf(url: string | undefined): string | undefined {
  return url && URL.canParse(url) ? new URL(url).origin : url;
}
