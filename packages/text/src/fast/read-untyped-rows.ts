// Rows of JSON that no plan describes mostly have the keys of the rows before them, so code is generated for those.
import { BACKSLASH, CLOSE_OBJECT, COMMA, OPEN_OBJECT, POINT, QUOTE } from "../bytes/ascii.js";
import { encodeText } from "../bytes/encode.js";
import type { InputBuffer } from "../bytes/input-buffer.js";
import type { TextOptions } from "../core/options.js";
import { isPlainObject, type Properties } from "../core/properties.js";
import { interceptsInput, needsZod } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import { FAILED } from "../read/context.js";
import { type CodeBuilder, generateOnce } from "./code.js";
import { emitNumber, emitScanCall, emitText, type PlainText } from "./read-inline.js";
import type { FastReader } from "./read-nested.js";
import { emitMatch, MOST_INLINE, READ_PRELUDE } from "./read-value.js";
import { skipSpace } from "./scan-json.js";
import { scanUntyped } from "./scan-untyped.js";

/** Returns undefined for a row whose keys it does not know, or not in this order. */
type KnownRowReader = (input: InputBuffer, depth: number) => Properties | undefined;

interface KnownKey {
  readonly key: string;
  /** The `typeof` of its latest value other than null. Any other is read too, but less quickly. */
  type: string;
}

/** Code is generated when this many rows have had other keys. Then it is too late to expect any order of them. */
const MISSES_TO_GENERATE = [64, 128, 256, 512, 1024];
const MOST_MISSES = 1024;
const MOST_KEYS = 256;
const PLAIN_KEY = /^(?!__proto__$)[ !#-[\]-~]{0,100}$/;

/** A reader for the rows of one text, if their plan takes any value as it is. */
export function untypedRowReader(plan: Plan, options: TextOptions): FastReader | undefined {
  const isUntyped = plan.kind === "unknown" && !plan.types.length && !needsZod(plan) && !interceptsInput(plan);
  if (!isUntyped || options.generateCode === false) return undefined;
  const known: KnownKey[] = [];
  let readKnown: KnownRowReader | undefined;
  let misses = 0;

  return (input, depth) => {
    const start = input.at;
    const usual = readKnown?.(input, depth);
    if (usual) return usual;
    input.at = start;
    const row = scanUntyped(input, depth);
    if (misses < MOST_MISSES && isPlainObject(row)) {
      learnKeys(known, row);
      if (MISSES_TO_GENERATE.includes(++misses)) {
        const generate = (code: CodeBuilder): KnownRowReader => code.compile(emitRow(code, known));
        readKnown = generateOnce(plan, `read untyped ${JSON.stringify(known)}`, options, generate);
      }
    }
    // What null stands for is the plan's to say.
    return row ?? FAILED;
  };
}

/** A new key goes after the one that it follows in the row. */
function learnKeys(known: KnownKey[], row: Properties): void {
  let index = -1;
  for (const [key, value] of Object.entries(row).slice(0, MOST_KEYS)) {
    const found = known[index + 1]?.key === key ? index + 1 : known.findIndex((each) => each.key === key);
    if (found >= 0) index = found;
    else if (known.length < MOST_KEYS && PLAIN_KEY.test(key)) known.splice(++index, 0, { key, type: "" });
    else return;
    if (value !== null) (known[index] as KnownKey).type = typeof value;
  }
}

const JSON_TEXT: PlainText = {
  begins: `b[at] === ${QUOTE}`,
  quotes: 1,
  stops: [QUOTE, BACKSLASH],
  ends: `b[at] === ${QUOTE}`,
};

/** Each key may be missing. They come from the input, so they enter the code only as values and as numbers. */
function emitRow(code: CodeBuilder, known: readonly KnownKey[]): string {
  const skip = `if (b[at] <= 32) { input.at = at; ${code.use(skipSpace)}(input); at = input.at; }`;
  const scan = `${code.use(scanUntyped)}(input, depth - 1)`;
  const emitValue = (v: string, type: string): string => {
    if (known.length > MOST_INLINE) return emitScanCall(v, scan);
    if (type === "string") return emitText(v, JSON_TEXT, scan);
    if (type === "number")
      return `${emitNumber(code, v, String(POINT))} if (${v} !== ${v}) { ${emitScanCall(v, scan)} }`;
    return emitScanCall(v, scan);
  };
  const members = known.map(({ key, type }, index) => {
    const spelled = encodeText(`"${key}":`);
    return `if (${emitMatch(spelled)}) {
      at += ${spelled.length}; ${skip}
      start = at; ${emitValue(`v${index}`, type)}
      if (v${index} === undefined) return undefined;
      if (b[at] === ${CLOSE_OBJECT}) break members;
      if (b[at++] !== ${COMMA}) return undefined;
      ${skip}
    }`;
  });
  const variables = known.map((_, index) => `v${index}`);
  const assignments = known.map(({ key }, index) => `if (v${index} !== undefined) this[${code.use(key)}] = v${index};`);
  // As in `emitObject`, a literal would end up in the old generation.
  const create = code.constant(
    `Object.assign(function (${variables.join()}) { ${assignments.join(" ")} }, { prototype: Object.prototype })`,
  );
  return `function row(input, depth) {
    ${READ_PRELUDE}
    ${variables.map((v) => `let ${v};`).join(" ")}
    if (depth < 1 || b[at++] !== ${OPEN_OBJECT}) return undefined;
    ${skip}
    members: { ${members.join("\n")} return undefined; }
    input.at = at + 1;
    return new ${create}(${variables.join()});
  }`;
}
