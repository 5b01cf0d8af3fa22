// Weighs the words of a file that is not UTF-8: is it Windows-1252, or does another encoding make better sense of them?
import { type Decoder, decoderFor } from "../decode.js";
import { type CandidateEncoding, candidateEncodings } from "./candidates.js";
import { codePageDecoder } from "./code-pages.js";

/** What it costs that a word is in another language than most of the file, as names often are. */
const LOAN = 0.75;
/** What each word counts against another encoding that reads it differently. */
const HANDICAP = 0.05;
const UNDECODABLE = 12;
/** More bytes of distinct words than these would change no verdict, and weighing them takes time. */
const MOST_WEIGHED = 16 * 1024;
const UNASSIGNED = /[\x81\x8d\x8f\x90\x9d]/;
/** Quotation marks. One that closes what none has opened is more likely a letter, as in `Malm”`. */
const OPENING = /(?<!\p{L})[“„”‹›]/u;
const CLOSING = /\p{L}[“”›]/u;

export interface EncodedWord {
  readonly bytes: Uint8Array;
  /** As Windows-1252. */
  readonly text: string;
}

interface WeighedWord extends EncodedWord {
  /** In the Western language that it fits best. */
  readonly oddness: number;
  /** What counts against any encoding that reads it as Windows-1252 does. */
  readonly extra: number;
}

export interface EncodingObjection {
  readonly advice: string;
  readonly garbles: (word: EncodedWord) => boolean;
}

/** An encoding, and how odd it finds the first `weighed` words. */
class Tally {
  weighed = 0;
  /** For each language, were it that of the file. */
  readonly #totals: number[];
  #decoder: Decoder | undefined = undefined;

  constructor(readonly encoding: CandidateEncoding) {
    this.#totals = encoding.languages.rarities.map((rarity) => rarity + encoding.rarity);
  }

  get total(): number {
    return Math.min(...this.#totals);
  }

  read({ bytes }: EncodedWord): string | undefined {
    const { name } = this.encoding;
    try {
      return (this.#decoder ??= codePageDecoder(name) ?? decoderFor(name)).decode(bytes);
    } catch {
      // That includes a platform which lacks the encoding.
      this.#decoder = undefined;
      return undefined;
    }
  }

  /** Returns the word's oddness in the language that it fits best. */
  add(text: string, extra: number, most = Infinity): number {
    const { languages } = this.encoding;
    const oddness = languages.oddnessOf(text);
    const asLoan = Math.min(...oddness.map((each, index) => each + (languages.rarities[index] as number))) + LOAN;
    for (const [index, each] of oddness.entries())
      (this.#totals[index] as number) += Math.min(each, asLoan, most) + extra;
    this.weighed++;
    return Math.min(...oddness) + extra;
  }

  addAsRival(word: WeighedWord): void {
    const { rareBytes } = this.encoding;
    const text = this.read(word);
    const pairs = rareBytes ? (String.fromCharCode(...word.bytes).match(/[\x80-\xff]./g) ?? []) : [];
    if (text === undefined) this.add("", word.oddness + UNDECODABLE);
    else if (text === word.text) this.add(text, word.extra, word.oddness + LOAN);
    else this.add(text, HANDICAP + pairs.filter((pair) => rareBytes?.test(pair)).length);
  }
}

export class EncodingVerdict {
  readonly #western = new Tally(candidateEncodings()[0]);
  readonly #rivals = candidateEncodings()
    .slice(1)
    .map((encoding) => new Tally(encoding));
  readonly #words = new Map<string, WeighedWord>();
  #weighed = 0;
  #hasQuotation = false;

  knows(word: string): boolean {
    return this.#words.has(word);
  }

  add({ text, bytes }: EncodedWord): void {
    const isImpossible = UNASSIGNED.test(text);
    if (this.#words.has(text) || this.#weighed >= (isImpossible ? 2 : 1) * MOST_WEIGHED) return;
    this.#weighed += bytes.length;
    this.#hasQuotation ||= OPENING.test(text);
    const extra = !this.#hasQuotation && CLOSING.test(text) ? 1 : 0;
    const oddness = this.#western.add(text, isImpossible ? UNDECODABLE : extra);
    this.#words.set(text, { text, bytes: bytes.slice(), oddness, extra });
  }

  /** Why the words so far are not Windows-1252, if they are not. */
  objection(): EncodingObjection | undefined {
    const words = [...this.#words.values()];
    const rivals = this.#betterRivals(words);
    const [best] = rivals;
    if (!best) {
      const garbles = ({ text }: EncodedWord): boolean => UNASSIGNED.test(text);
      return words.some(garbles) ? { advice: "name their encoding with the option encoding", garbles } : undefined;
    }
    const garbles = (word: EncodedWord): boolean => best.read(word) !== word.text;
    const oddest = words.filter(garbles).sort((a, b) => b.oddness - a.oddness)[0] as WeighedWord;
    const likeliest = rivals.filter(({ total }) => total <= best.total * 1.5 + 1).slice(0, 3);
    const choices = likeliest.map(
      (rival) => `${rival.encoding.name} (${JSON.stringify(rival.read(oddest)?.slice(0, 20) ?? "?")})`,
    );
    return { advice: `set the option encoding, most likely to ${choices.join(" or ")}`, garbles };
  }

  /** The encodings that read some word differently, and make better sense of them all. The likeliest is first. */
  #betterRivals(words: readonly WeighedWord[]): Tally[] {
    const bound = this.#western.total;
    for (const rival of this.#rivals)
      while (rival.weighed < words.length && rival.total < bound) rival.addAsRival(words[rival.weighed] as WeighedWord);
    const better = this.#rivals.filter(({ total }) => total < bound).sort((a, b) => a.total - b.total);
    const differs = (rival: Tally): boolean => words.some((word) => rival.read(word) !== word.text);
    return better[0] && differs(better[0]) ? better.filter(differs) : [];
  }
}
