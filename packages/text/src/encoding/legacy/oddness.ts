// How odd a word is in a language. 0 is ordinary, and 3 about one wrong letter.
import { type LanguageRules, VOWELS } from "./languages.js";

const WRONG_LETTER = 3;
const WRONG_SPELLING = 2;
/** The rules of spelling backtrack. */
const LONGEST_SPELLED = 32;
/** In any language. The ß of DOS looks like á, as in `Straáe` and `Weiá`. */
const NEVER_SPELLED = "[^a-z]{4}|^[^a-z]{3}$|aá[eg]|ieáe|eiá(?!o)|roá$";

/** The languages that an encoding is used for. */
export interface LanguageGroup {
  readonly rarities: readonly number[];
  /** For each language. */
  oddnessOf(word: string): number[];
}

/** Symbols that touch letters in ordinary text. */
const USUAL_SYMBOLS = /* @__PURE__ */ new RegExp(
  [
    // Apostrophes
    /[’´](?=(?:s|t|d|m|ll|re|ve)?(?!\p{L}))|(?<=[aeiou]|ll|rd|un|[ns]t)(?:[’´]|‘(?![b-df-z]))|(?<=(?<!\p{L})\p{L})[’´‘](?=[aeiouhyà-ûœ])/u,
    // Quotation marks and other punctuation
    /(?<!\p{L})[‘’“„«‹¿¡•…”»]|(?<=\p{L})[”“‘»«›…®™©°](?!\p{L})|(?<=l)·(?=l)|[\xa0\xad]/u,
    /(?<!\p{L})[–—]|[–—](?!\p{L})|(?<=\p{L}{2})—(?=\p{L}{2}|[ai])|(?<![aeiou])–|–(?![aeiou])/u,
    // Units, ordinals and money
    /°(?=[cfknsewo](?!\p{L}))|(?<!\p{L})µ|(?<=(?<!\p{L})(?:\p{L}|[cdkm]m|ft|in))[²³](?!\p{L})/u,
    /(?<=(?<!\p{L})(?:\p{L}|sra?|dra?|profa?))[ºª](?!\p{L})|(?<!\p{L})[€£¥](?=[km]?(?!\p{L}))|(?<=\p{L})€(?!\p{L})/u,
    /(?<=(?<!\p{L})[x]?)[×±¼½¾](?=(?:x|[cm]?[lmg]|kg|in)?(?!\p{L}))|(?<=(?<!\p{L})\p{L})×(?=\p{L}?(?!\p{L}))/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "giu",
);
/** Those that are seen there now and then. */
const OCCASIONAL_SYMBOLS = /[’´‘–—…•·×°®™²]|[¹³†‡º](?!\p{L})|(?<!\p{L})[©§±¼½¾€‚]/gu;
const SYMBOL = /[^\p{L}\p{M}\0-\x7f]|[ªºµƒˆˇ]/gu;
/** Those that seldom stand even alone. */
const RARE_SYMBOLS = /[¤¦¨¬¯¸ƒˆ˜‚]/g;
/** Two of these together are more likely one East Asian character. */
const SIGNS = /[¡-ª¬®-º¼-¿×÷]/g;
const GRAPHICS = /[\x80-\x9f─-▓]/g;
const MISPLACED_CAPITAL =
  /\p{Ll}(?![A-Z])\p{Lu}|(?![a-zß])\p{Ll}\p{Lu}(?!\p{Ll}{2})|\p{Lu}{2}(?![a-zß])\p{Ll}|\p{Lu}(?![A-Z])\p{Lu}(?!ß)\p{Ll}/gu;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** What is odd about a word in any language, such as symbols among its letters, and its runs of letters in lower case. */
function shapeOfWord(word: string): { oddness: number; runs: string[] } {
  const plain = word.replace(/(?<=\b[ODLM])[’´](?=\p{Lu})/gu, " ").replace(USUAL_SYMBOLS, " ");
  const rest = plain.replace(OCCASIONAL_SYMBOLS, " ");
  const symbols = count(rest, SYMBOL);
  const letters = rest.replace(SYMBOL, " ").match(/[\p{L}\p{M}]+/gu);
  if (!letters) {
    const oddness =
      count(word, GRAPHICS) * WRONG_LETTER +
      count(word, RARE_SYMBOLS) +
      Math.max(symbols, new Set(word.match(SIGNS)).size, 1) -
      1;
    return { oddness, runs: [] };
  }
  // A word in camel case may join several.
  const runs = letters
    .flatMap((run) => run.split(/(?<=\p{Ll})(?=\p{Lu}\p{Ll})/u))
    .filter((run) => /[^\0-\x7f]/.test(run));
  return {
    oddness:
      count(plain, OCCASIONAL_SYMBOLS) + symbols * WRONG_LETTER + count(rest, MISPLACED_CAPITAL) * WRONG_SPELLING,
    runs: runs.map((run) => run.replaceAll("İ", "i").toLowerCase()),
  };
}

function alphabets(languages: readonly ((run: string) => number)[], rarities: readonly number[]): LanguageGroup {
  return {
    rarities,
    oddnessOf(word) {
      const { oddness, runs } = shapeOfWord(word);
      return languages.map((oddnessOfRun) => runs.reduce((sum, run) => sum + oddnessOfRun(run), oddness));
    },
  };
}

function spelling(letters: string, misspelling: string): (run: string) => number {
  const foreign = new RegExp(`[^${letters}]`, "g");
  const misspelled = new RegExp(misspelling.replaceAll("V", `[${VOWELS}]`).replaceAll("C", `[^${VOWELS}]`), "g");
  return (run) =>
    count(run, foreign) * WRONG_LETTER + count(run.length > LONGEST_SPELLED ? "" : run, misspelled) * WRONG_SPELLING;
}

export function latinLanguages(languages: readonly LanguageRules[]): LanguageGroup {
  return alphabets(
    languages.map(([letters, misspelling]) => spelling(`a-z${letters}`, `${misspelling}|${NEVER_SPELLED}`)),
    languages.map(([, , rarity = 0]) => rarity),
  );
}

/** A script whose words have no Latin letters. Its commonest letters tell its encodings apart. */
export function ownScript(letters: string, commonest: string, misspelling: string): LanguageGroup {
  const [oddnessOfRun, rare] = [spelling(letters, `${misspelling}|^.$`), new RegExp(`[^${commonest}]`, "g")];
  return alphabets([(run) => oddnessOfRun(run) + count(run, rare) / 4], [0]);
}

/** East Asian text has no spaces, and Latin words stand right in it. But one character inside such a word is odd. */
export function eastAsianScript(usual: string): LanguageGroup {
  const unusual = new RegExp(`[^\\0-\\x7f\u3000-\u303f\uff01-\uff5e${usual}]`, "gu");
  const lone = /(?<=[a-z])[^\0-\x7f](?![^\0-\x7f])|(?<![^\0-\x7f])[^\0-\x7f](?=[a-z])/gi;
  return {
    rarities: [0],
    oddnessOf: (word) => [count(word, unusual) * WRONG_SPELLING + count(word, lone) * 2 * WRONG_LETTER],
  };
}
