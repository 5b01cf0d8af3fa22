// Chunks in any encoding to valid UTF-8, with the same result wherever they are cut.
import { isAscii, isUtf8 } from "../bytes/platform.js";
import type { TextOptions } from "../core/options.js";
import { type Decoder, decoderFor, encodeText, encodingOf, notEncodedIn } from "./decode.js";

const NOTHING = /* @__PURE__ */ new Uint8Array();
const SIGNATURE_BYTES = 4;
const SIGNATURES: Record<string, string> = {
  "504b0304": "this is a workbook (.xlsx or .ods) or a ZIP archive, not text; save it as CSV first",
  d0cf11e0: "this is a workbook (.xls), not text; save it as CSV first",
  "1f8b0800": "this is compressed with gzip; unpack it first",
  "1f8b0808": "this is compressed with gzip; unpack it first",
  fffe0000: "this is UTF-32, which cannot be read; save it as UTF-8",
};

// What Western text does not have: unassigned bytes, and Cyrillic, Chinese, Korean, UTF-8 or Shift JIS seen byte by byte.
const NOT_WINDOWS_1252 = /[\x81\x8d\x8f\x90\x9d]|[¡-ÿ]{4}|[ÂÃ][\xa0-\xbf]|â€|(?:[ƒ‚†‡ˆ‰‹ŠŒŽ][^\0- ]){2}/;
const CONTEXT = 3;

export class Transcoder {
  /** Why the input ends after the bytes that were given last. */
  encodingError: string | undefined = undefined;
  #held: Uint8Array = NOTHING;
  #heldText = "";
  #started = false;
  #encoding: string | undefined = undefined;
  #decoder: Decoder | undefined = undefined;
  /** The end of the text so far, while its encoding is our guess. */
  #guessed: string | undefined = undefined;

  /** @param guesses Whether bytes that are not UTF-8 may be taken for Windows-1252. */
  constructor(
    readonly options: TextOptions,
    readonly guesses: boolean,
  ) {}

  convert(chunk: Uint8Array | string, isLast: boolean): Uint8Array {
    if (typeof chunk === "string") return this.#fromText(chunk, isLast);
    if (!(chunk instanceof Uint8Array)) throw new TypeError("Expected the text in chunks of strings or bytes");
    if (this.#heldText) return this.#fromText("", true);
    let bytes = this.#held.length ? join(this.#held, chunk) : chunk;
    this.#held = NOTHING;
    if (!this.#started) {
      if (bytes.length < SIGNATURE_BYTES && !isLast) return this.#hold(bytes, 0);
      bytes = this.#start(bytes);
    }
    return this.#decoder ? this.#decode(bytes, isLast) : this.#fromUtf8(bytes, isLast);
  }

  #start(bytes: Uint8Array): Uint8Array {
    this.#started = true;
    const signature = Array.from(bytes.subarray(0, SIGNATURE_BYTES), (byte) => byte.toString(16).padStart(2, "0")).join(
      "",
    );
    this.encodingError = SIGNATURES[signature];
    if (this.encodingError) return NOTHING;
    this.#encoding = encodingOf(bytes, this.options);
    if (this.#encoding && this.#encoding !== "utf-8") this.#decoder = decoderFor(this.#encoding);
    return signature.startsWith("efbbbf") ? bytes.subarray(3) : bytes;
  }

  #fromUtf8(bytes: Uint8Array, isLast: boolean): Uint8Array {
    const whole = isLast ? bytes : this.#hold(bytes, wholeCharacters(bytes));
    if (!this.#encoding && isAscii(whole)) return whole;
    const valid = isUtf8(whole) ? whole : whole.subarray(0, validLength(whole));
    // The first character outside ASCII decides.
    if (valid !== whole && !this.#encoding && this.guesses && isAscii(valid)) {
      this.#held = NOTHING;
      this.#decoder = decoderFor("windows-1252");
      this.#guessed = "";
      return this.#decode(bytes, isLast);
    }
    this.#encoding = "utf-8";
    if (valid !== whole) this.encodingError = notEncodedIn("utf-8");
    return valid;
  }

  #decode(bytes: Uint8Array, isLast: boolean): Uint8Array {
    let text: string;
    try {
      text = this.#decoder?.decode(bytes, { stream: !isLast }) ?? "";
    } catch {
      this.encodingError = notEncodedIn(this.#encoding ?? "");
      return NOTHING;
    }
    if (this.#guessed === undefined) return encodeText(text);
    const doubt = NOT_WINDOWS_1252.exec(this.#guessed + text);
    if (doubt) {
      this.encodingError = notEncodedIn("utf-8 or Windows-1252");
      return encodeText(text.slice(0, Math.max(doubt.index - this.#guessed.length, 0)));
    }
    this.#guessed = (this.#guessed + text.slice(-CONTEXT)).slice(-CONTEXT);
    return encodeText(text);
  }

  #fromText(chunk: string, isLast: boolean): Uint8Array {
    let text = this.#heldText + (this.#started ? chunk : chunk.replace(/^\ufeff/, ""));
    this.#started ||= chunk !== "";
    this.#heldText = !isLast && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    text = text.slice(0, text.length - this.#heldText.length);
    const half = text.search(/\p{Surrogate}/u);
    if (half >= 0) this.encodingError = "this text has half of a surrogate pair";
    return encodeText(half < 0 ? text : text.slice(0, half));
  }

  /** Keeps the bytes from `end` on for the next chunk. A copy, since the source may reuse its buffer. */
  #hold(bytes: Uint8Array, end: number): Uint8Array {
    if (end < bytes.length) this.#held = Uint8Array.from(bytes.subarray(end));
    return bytes.subarray(0, end);
  }
}

function join(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

function characterLength(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The length without a last character that the chunk has cut. */
function wholeCharacters(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= 0 && at >= bytes.length - 3; at--) {
    const byte = bytes[at] as number;
    if ((byte & 0xc0) !== 0x80) return at + characterLength(byte) > bytes.length ? at : bytes.length;
  }
  return bytes.length;
}

function validLength(bytes: Uint8Array): number {
  let at = 0;
  for (let lead = bytes[0]; lead !== undefined; lead = bytes[at]) {
    if (lead > 0x7f && !isUtf8(bytes.subarray(at, at + characterLength(lead)))) break;
    at += characterLength(lead);
  }
  return at;
}
