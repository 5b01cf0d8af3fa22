// Chunks in any encoding to valid UTF-8, with the same result wherever they are cut.
import { encodeText, joinBytes } from "../bytes/encode.js";
import { isAscii, isUtf8 } from "../bytes/platform.js";
import type { TextOptions } from "../core/options.js";
import { type Decoder, decoderFor, encodingOf, notEncodedIn } from "./decode.js";

const NOTHING = /* @__PURE__ */ new Uint8Array();
const SIGNATURE_BYTES = 4;
const SIGNATURES = /* @__PURE__ */ new Map([
  [0x504b0304, "this is a workbook (.xlsx or .ods) or a ZIP archive, not text; save it as CSV first"],
  [0xd0cf11e0, "this is a workbook (.xls), not text; save it as CSV first"],
  [0x1f8b0800, "this is compressed with gzip; unpack it first"],
  [0x1f8b0808, "this is compressed with gzip; unpack it first"],
  [0xfffe0000, "this is UTF-32, which cannot be read; save it as UTF-8"],
]);

/** As much of a word as may stand before its first byte beyond ASCII. */
const CONTEXT = 32;

export interface GuessedText {
  readonly text: string;
  /** Why the input ends after that text. */
  readonly error?: string;
}

/** Decodes bytes that are not UTF-8. It may hold them back until it has seen enough of them. */
export interface EncodingGuesser {
  push(bytes: Uint8Array, isLast: boolean): GuessedText;
}

/** What only people's files need, and so is left out of a bundle that reads none. */
export interface LegacyEncodings {
  /** For an encoding that the platform lacks. */
  decoderOf(label: string): Decoder | undefined;
  /** @param before The ASCII just before the first byte that it will be given. */
  guesserAfter?: ((before: Uint8Array) => EncodingGuesser) | undefined;
}

export class Transcoder {
  /** Why the input ends after the bytes that were given last. */
  encodingError: string | undefined = undefined;
  #held: Uint8Array = NOTHING;
  #heldText = "";
  #started = false;
  #encoding: string | undefined = undefined;
  #decoder: Decoder | undefined = undefined;
  #guesser: EncodingGuesser | undefined = undefined;
  /** The last bytes, while all have been ASCII. */
  #before: Uint8Array = NOTHING;

  constructor(
    readonly options: TextOptions,
    readonly legacy: LegacyEncodings | undefined,
  ) {}

  convert(chunk: Uint8Array | string, isLast: boolean): Uint8Array {
    if (typeof chunk === "string") return this.#fromText(chunk, isLast);
    if (!(chunk instanceof Uint8Array)) throw new TypeError("Expected the text in chunks of strings or bytes");
    if (this.#heldText) return this.#fromText("", true);
    let bytes = this.#held.length ? joinBytes([this.#held, chunk]) : chunk;
    this.#held = NOTHING;
    if (!this.#started) {
      if (bytes.length < SIGNATURE_BYTES && !isLast && !isPlainStart(bytes)) return this.#hold(bytes, 0);
      bytes = this.#start(bytes);
    }
    if (this.#guesser) return this.#guess(this.#guesser, bytes, isLast);
    return this.#decoder ? this.#decode(this.#decoder, bytes, isLast) : this.#fromUtf8(bytes, isLast);
  }

  #start(bytes: Uint8Array): Uint8Array {
    this.#started = true;
    let signature = 0;
    for (let at = 0; at < SIGNATURE_BYTES; at++) signature = signature * 256 + (bytes[at] ?? 0);
    this.encodingError = bytes.length < SIGNATURE_BYTES ? undefined : SIGNATURES.get(signature);
    if (this.encodingError) return NOTHING;
    const { encoding } = this.options;
    const hasUtf8Mark = signature >>> 8 === 0xefbbbf;
    // A byte-order mark outranks the option.
    const hasMark = hasUtf8Mark || signature >>> 16 === 0xfffe || signature >>> 16 === 0xfeff;
    this.#decoder = hasMark || !encoding ? undefined : this.legacy?.decoderOf(encoding);
    this.#encoding = this.#decoder ? encoding : encodingOf(bytes, this.options);
    if (this.#encoding && this.#encoding !== "utf-8") this.#decoder ??= decoderFor(this.#encoding);
    return hasUtf8Mark ? bytes.subarray(3) : bytes;
  }

  #fromUtf8(bytes: Uint8Array, isLast: boolean): Uint8Array {
    const whole = isLast ? bytes : this.#hold(bytes, wholeCharacters(bytes));
    if (!this.#encoding && isAscii(whole)) return isLast ? whole : this.#passAscii(whole);
    const valid = isUtf8(whole) ? whole : whole.subarray(0, validLength(whole));
    // The first character outside ASCII decides.
    if (valid !== whole && !this.#encoding && this.legacy?.guesserAfter && isAscii(valid)) {
      this.#held = NOTHING;
      this.#passAscii(valid);
      this.#guesser = this.legacy.guesserAfter(this.#before);
      return joinBytes([valid, this.#guess(this.#guesser, bytes.subarray(valid.length), isLast)]);
    }
    this.#encoding = "utf-8";
    if (valid !== whole) this.encodingError = notEncodedIn("utf-8");
    return valid;
  }

  #passAscii(bytes: Uint8Array): Uint8Array {
    if (!this.legacy) return bytes;
    const last = bytes.subarray(-CONTEXT);
    if (last.length === CONTEXT && this.#before.length === CONTEXT) this.#before.set(last);
    else this.#before = joinBytes([this.#before, last]).subarray(-CONTEXT);
    return bytes;
  }

  #guess(guesser: EncodingGuesser, bytes: Uint8Array, isLast: boolean): Uint8Array {
    const { text, error } = guesser.push(bytes, isLast);
    this.encodingError = error;
    return encodeText(text);
  }

  #decode(decoder: Decoder, bytes: Uint8Array, isLast: boolean): Uint8Array {
    try {
      return encodeText(decoder.decode(bytes, { stream: !isLast }));
    } catch {
      this.encodingError = notEncodedIn(this.#encoding ?? "");
      return NOTHING;
    }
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

/** Two bytes of ASCII start no signature but a ZIP archive's, so a first row as short as `1\n` need not wait. */
function isPlainStart([first = 0, second = 0]: Uint8Array): boolean {
  return first >= 0x20 && first < 0x80 && first !== 0x50 && second !== 0;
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
