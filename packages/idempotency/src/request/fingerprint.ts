// Tells a repeat of a request from a different one. Fingerprints are stored, so how they are made must never change.
import { createHmac } from "node:crypto";
import type { BodyWatcher, Interception, MessageContext } from "@aerogram/server";
import { mapPieces } from "../ledger/pieces.js";
import type { KeyIdentity } from "./identity.js";

/**
 * A hash of the verb, the URL and the body. If only the start of a streamed body was read, it is a hash of that,
 * followed by a colon and the number of bytes.
 */
export class Fingerprint {
  readonly #hash: ReturnType<typeof createHmac>;
  /** Clients make a new one each time they send a form. */
  readonly #boundary: string | undefined;
  readonly #limit: number;
  #bytes = 0;
  #isWhole = false;
  #text: string | undefined;

  /** Only as many bytes count as the fingerprint `like` was made from. */
  constructor(ctx: MessageContext, { secret, cookies }: KeyIdentity, like = "") {
    this.#limit = Number(like.split(":")[1] ?? Infinity);
    const type = ctx.header("content-type") ?? "";
    const form = /^multipart\/form-data.*;\s*boundary=(?:"([^"]+)"|([^;\s]+))/i.exec(type);
    this.#boundary = form?.[1] ?? form?.[2];
    const spelling = form ? "form" : type.toLowerCase().replace(/\s|;\s*charset=utf-8/g, "");
    const head = [ctx.method, ctx.path, String(ctx.query), spelling, ctx.batch?.settle, cookies];
    this.#hash = createHmac("sha256", secret).update(JSON.stringify(head));
  }

  readonly watch: BodyWatcher = (chunk) => {
    if (this.#text) return;
    if (!chunk) return void (this.#isWhole = this.#limit === Infinity);
    const counted = chunk.subarray(0, this.#limit - this.#bytes);
    this.#hash.update(counted);
    this.#bytes += counted.length;
  };

  /** Reads the body itself, and finishes. */
  async read(request: Interception): Promise<string> {
    const whole: Uint8Array[] = [];
    await request.readBody(request.streamsBody ? this.watch : (chunk) => chunk && whole.push(chunk));
    for (const bytes of whole)
      await mapPieces(this.#boundary ? withoutBoundary(bytes, this.#boundary) : bytes, this.watch);
    this.watch(undefined);
    return this.finish();
  }

  /** Ends the hash, and takes no notice of any more of the body. */
  finish(): string {
    return (this.#text ??= this.#hash.digest("hex") + (this.#isWhole ? "" : `:${this.#bytes}`));
  }
}

function withoutBoundary(form: Uint8Array, boundary: string): Uint8Array {
  const bytes = Buffer.from(form.buffer, form.byteOffset, form.length);
  const delimiter = `--${boundary}`;
  const kept = Buffer.allocUnsafe(bytes.length);
  let [from, length] = [0, 0];
  // The two dashes stay, to mark where each part ends.
  for (let at = bytes.indexOf(delimiter); at >= 0; at = bytes.indexOf(delimiter, from)) {
    length += bytes.copy(kept, length, from, at + 2);
    from = at + delimiter.length;
  }
  return kept.subarray(0, length + bytes.copy(kept, length, from));
}
