// Tells a repeat of a request from a different one. Fingerprints are stored, so how they are made must never change.
import { createHmac } from "node:crypto";
import type { BodyWatcher, Interception, MessageContext } from "@aerogram/server";
import type { KeyIdentity } from "./identity.js";

/**
 * A hash of the verb, the URL and the body. If only the start of a streamed body was read, it is a hash of that,
 * followed by a colon and the number of bytes.
 */
export class Fingerprint {
  readonly #hash: ReturnType<typeof createHmac>;
  /** Clients make a new one each time they send a form. */
  readonly #boundary: string | undefined;
  #bytes = 0;
  #isWhole = false;
  #text: string | undefined;

  /** Only the first `limit` bytes count. */
  constructor(
    ctx: MessageContext,
    { secret, cookies }: KeyIdentity,
    private readonly limit = Infinity,
  ) {
    const type = ctx.header("content-type") ?? "";
    const form = /^multipart\/form-data.*;\s*boundary=(?:"([^"]+)"|([^;\s]+))/i.exec(type);
    this.#boundary = form?.[1] ?? form?.[2];
    const spelling = form ? "form" : type.toLowerCase().replace(/\s|;\s*charset=utf-8/g, "");
    const head = [ctx.method, ctx.path, String(ctx.query), spelling, ctx.batch?.settle, cookies];
    this.#hash = createHmac("sha256", secret).update(JSON.stringify(head));
  }

  readonly watch: BodyWatcher = (chunk) => {
    if (this.#text) return;
    if (!chunk) return void (this.#isWhole = this.limit === Infinity);
    if (this.#boundary) return hashWithout(this.#hash, chunk, this.#boundary);
    const counted = chunk.subarray(0, this.limit - this.#bytes);
    this.#hash.update(counted);
    this.#bytes += counted.length;
  };

  /** Ends the hash, and takes no notice of any more of the body. */
  finish(): string {
    return (this.#text ??= this.#hash.digest("hex") + (this.#isWhole ? "" : `:${this.#bytes}`));
  }
}

/** Reads the body, and returns the request's fingerprint: of as many bytes as `like` was made from, if that is given. */
export async function readFingerprint(
  ctx: MessageContext,
  request: Interception,
  key: KeyIdentity,
  like = "",
): Promise<string> {
  const fingerprint = new Fingerprint(ctx, key, Number(like.split(":")[1] ?? Infinity));
  await request.readBody(fingerprint.watch);
  return fingerprint.finish();
}

function hashWithout(hash: ReturnType<typeof createHmac>, chunk: Uint8Array, boundary: string): void {
  const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
  const delimiter = `--${boundary}`;
  let from = 0;
  for (let at: number; (at = bytes.indexOf(delimiter, from)) >= 0; from = at + delimiter.length)
    hash.update(bytes.subarray(from, at)).update("--");
  hash.update(bytes.subarray(from));
}
