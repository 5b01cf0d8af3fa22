// Reads bytes that are not UTF-8 as Windows-1252, for as long as its words make sense.
import { joinBytes } from "../../bytes/encode.js";
import { isUtf8 } from "../../bytes/platform.js";
import { decoderFor } from "../decode.js";
import type { EncodingGuesser, GuessedText } from "../transcoder.js";
import { type EncodedWord, EncodingVerdict } from "./verdict.js";

/** Text is judged in blocks, so that the result does not depend on where its chunks were cut. */
const BLOCK = 32 * 1024;
/** The second byte of an East Asian character may be any of these, so they end no word. */
const FIRST_IN_WORD = 0x40;
const LONGEST_WORD = 256;
/** Western letters as UTF-8, seen byte by byte. */
const UTF_8_INSIDE = /[ÂÃ][\xa0-\xbf]|â€/;
const NOT_WESTERN = "these bytes are not UTF-8 or Windows-1252";

export class WesternGuesser implements EncodingGuesser {
  readonly #decoder = decoderFor("windows-1252");
  readonly #verdict = new EncodingVerdict();
  #held: Uint8Array[];
  #length: number;
  /** How many of the held bytes have been given out already. */
  #given: number;

  /** @param before The end of the ASCII before the first other byte, in which its word may begin. */
  constructor(before: Uint8Array) {
    const start = before.findLastIndex((byte) => byte < FIRST_IN_WORD) + 1;
    this.#held = [before.slice(start)];
    this.#length = this.#given = before.length - start;
  }

  push(chunk: Uint8Array, isLast: boolean): GuessedText {
    // A copy, since the source may reuse its buffer.
    this.#held.push(new Uint8Array(chunk));
    this.#length += chunk.length;
    if (this.#length < BLOCK && !isLast) return { text: "" };
    let bytes = joinBytes(this.#held);
    let text = "";
    while (bytes.length >= BLOCK || (isLast && bytes.length)) {
      const whole = bytes.subarray(0, BLOCK);
      const end =
        whole.length < BLOCK ? whole.length : whole.findLastIndex((byte) => byte < FIRST_IN_WORD) + 1 || BLOCK;
      const judged = this.#judge(bytes.subarray(0, end));
      text += judged.text.slice(this.#given);
      if (judged.error) return { text, error: judged.error };
      bytes = bytes.subarray(end);
      this.#given = 0;
    }
    this.#held = [bytes];
    this.#length = bytes.length;
    return { text };
  }

  #judge(bytes: Uint8Array): GuessedText {
    const text = this.#decoder.decode(bytes);
    const words = wordsOf(bytes, text, (word) => !this.#verdict.knows(word));
    const mixed = words.find(isUtf8Word);
    for (const word of words) {
      if (word === mixed) break;
      this.#verdict.add(word);
    }
    const objection = this.#verdict.objection();
    if (!objection && !mixed) return { text };
    const first = (objection && wordsOf(bytes, text, () => true).find(objection.garbles)) ?? mixed ?? words[0];
    const advice =
      objection?.advice ?? "if the file mixes the two, save it again in one, or name it with the option encoding";
    return { text: text.slice(0, first?.start), error: `${NOT_WESTERN}; ${advice}` };
  }
}

function isUtf8Word({ text, bytes }: EncodedWord): boolean {
  return (UTF_8_INSIDE.test(text) || /[a-z][Ã-Å][^\0-\x7f]|[Ã-Å][^\0-\x7f][a-z]/.test(text)) && isUtf8(bytes);
}

/** The runs of letters and bytes beyond ASCII that have at least one of the latter. */
function wordsOf(
  bytes: Uint8Array,
  text: string,
  isWanted: (word: string) => boolean,
): (EncodedWord & { readonly start: number })[] {
  const words = [];
  for (let at = 0, start = 0, isBeyondAscii = false; at <= bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    isBeyondAscii ||= byte > 0x7f;
    if (byte >= FIRST_IN_WORD) continue;
    const end = Math.min(at, start + LONGEST_WORD);
    if (isBeyondAscii && isWanted(text.slice(start, end)))
      words.push({ start, bytes: bytes.subarray(start, end), text: text.slice(start, end) });
    start = at + 1;
    isBeyondAscii = false;
  }
  return words;
}
