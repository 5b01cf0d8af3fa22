// Generates the readers of JSON and JSV objects, lists and discriminated unions.
import {
  BACKSLASH,
  byteSet,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  OPEN_LIST,
  OPEN_OBJECT,
  POINT,
  QUOTE,
} from "../bytes/ascii.js";
import { encodeText } from "../bytes/encode.js";
import type { InputBuffer } from "../bytes/input-buffer.js";
import type { TextOptions } from "../core/options.js";
import { plainDataPlan } from "../plan/derived.js";
import { interceptsInput } from "../plan/inspect.js";
import { spelledFieldNames } from "../plan/names.js";
import type { Field, ListPlan, ObjectPlan, Plan } from "../plan/types.js";
import { FAILED, ReadContext } from "../read/context.js";
import { readUnscanned } from "../read/scanned.js";
import type { NestedSyntax } from "../tree/syntax.js";
import { type CodeBuilder, generateOnce, stringLiteral } from "./code.js";
import { tryGeneralLane } from "./fallback.js";
import {
  ANY_CASE_BOOLEANS,
  type Choices,
  emitDocument,
  emitFill,
  emitMatch,
  emitObject,
  emitRead,
  emitTag,
  emitVariantChoice,
  hasOnlyDeclaredFields,
  LOWER_CASE_BOOLEANS,
  MOST_INLINE,
  READ_PRELUDE,
  type ReadSyntax,
  type WordSyntax,
} from "./read-value.js";
import { endOfJson, JSON_STOPS, skipSpace } from "./scan-json.js";
import { endOfJsv, JSV_STOPS, scanJsonText, scanJsvText } from "./scan-text.js";
import { type TaggedVariant, taggedVariantsOf } from "./tagged-union.js";

/**
 * Scans the value at the buffer's position and moves past it, or returns `FAILED` for the general lane to try. Its
 * refinements and transforms have yet to run.
 */
export type FastReader = (input: InputBuffer, depth: number, options: TextOptions) => unknown;

const PARAMETERS = "input, depth, options";
// Printable ASCII that neither format would quote or escape.
const PLAIN_NAME = /^(?!.*["\\:,{}[\]])[ -~]+$/;
const NOT_BARE = /* @__PURE__ */ byteSet('"[{');
const NULL = /* @__PURE__ */ encodeText("null");

/** What finds the values of one syntax among bytes. */
interface Scanners {
  /** The bytes that may follow a value. */
  readonly stops: Uint8Array;
  readonly booleans: Choices;
  readonly scanText: (input: InputBuffer) => string | undefined;
  readonly endOfValue: (input: InputBuffer) => number;
}

const SCANNERS: Record<NestedSyntax["name"], Scanners> = {
  json: { stops: JSON_STOPS, booleans: LOWER_CASE_BOOLEANS, scanText: scanJsonText, endOfValue: endOfJson },
  jsv: { stops: JSV_STOPS, booleans: ANY_CASE_BOOLEANS, scanText: scanJsvText, endOfValue: endOfJsv },
};

export function fastReader(plan: Plan, syntax: NestedSyntax, options: TextOptions): FastReader | undefined {
  return generateOnce(plan, `read ${syntax.name}`, options, (code) => {
    const scan = new NestedReader(code, syntax, options).scanOf(plan, "depth");
    return scan ? code.compile<FastReader>(`(${PARAMETERS}) => { ${emitDocument(code, plan, scan)} }`) : undefined;
  });
}

export class NestedReader {
  /** Moves to the next byte that counts. */
  readonly #skip: string;
  readonly #words: WordSyntax;

  constructor(
    readonly code: CodeBuilder,
    readonly syntax: NestedSyntax,
    readonly options: TextOptions,
  ) {
    this.#skip = syntax.allowsSpace
      ? `if (b[at] <= 32) { input.at = at; ${code.use(skipSpace)}(input); at = input.at; }`
      : "";
    this.#words = { quotesWords: syntax.quotesText, booleans: SCANNERS[syntax.name].booleans };
  }

  /** The name of a function that returns undefined if its bracket is not there, and `FAILED` if what follows is unusual. */
  functionOf(plan: Plan): string | undefined {
    if (plan.kind === "array" && !interceptsInput(plan))
      return this.code.declare(plan, PARAMETERS, () => this.#list(plan));
    if (plan.kind === "object")
      return this.#takes(plan) ? this.code.declare(plan, PARAMETERS, () => this.#object(plan)) : undefined;
    const variants = taggedVariantsOf(plan);
    return variants?.every((variant) => this.#takes(variant.plan))
      ? this.code.declare(plan, PARAMETERS, () => this.#union(variants))
      : undefined;
  }

  scanOf(plan: Plan, depth: string): string | undefined {
    const name = this.functionOf(plan);
    return name && `${name}(input, ${depth}, options)`;
  }

  #takes(plan: ObjectPlan): boolean {
    return hasOnlyDeclaredFields(plan) && this.#namesOf(plan).every((name) => PLAIN_NAME.test(name));
  }

  #namesOf({ fields }: ObjectPlan): readonly string[] {
    return spelledFieldNames(fields, this.options.textCase);
  }

  /** A field's name with its colon. */
  #keyOf(plan: ObjectPlan, field: Field): Uint8Array {
    return this.#spelledKey(this.#namesOf(plan)[plan.fields.indexOf(field)] as string);
  }

  #spelledKey(name: string): Uint8Array {
    return encodeText(`${this.syntax.quotesText ? stringLiteral(name) : name}:`);
  }

  /** Looks ahead for the tag, which is mostly the first field. */
  #union(variants: readonly TaggedVariant[]): string {
    const { code, syntax } = this;
    const [{ plan, tag }] = variants as [TaggedVariant];
    const key = this.#keyOf(plan, tag);
    const scanOf = (variant: TaggedVariant): string => {
      const name = code.declare(variant, PARAMETERS, () => this.#object(variant.plan, variant));
      return `(input.at = start, ${name}(input, depth, options))`;
    };
    return `${READ_PRELUDE}
      if (b[start = at] !== ${OPEN_OBJECT}) return undefined;
      for (;;) {
        at++;
        ${this.#skip}
        if (${emitMatch(key)}) break;
        input.at = at;
        if (!${code.use(skipField)}(input, ${code.use(syntax)})) return undefined;
        at = input.at;
      }
      at += ${key.length};
      ${this.#skip}
      ${emitVariantChoice(variants, this.#words, scanOf)}`;
  }

  #list({ item }: ListPlan): string {
    const read = `let item; ${this.#read(item, "item", true)} value.push(item); ${this.#afterPart(CLOSE_LIST)}`;
    return `const value = []; ${this.#between(OPEN_LIST, CLOSE_LIST, read)} return value;`;
  }

  /** Fields may come in any order. In the schema's own, one turn of the loop reads them all. */
  #object(object: ObjectPlan, variant?: TaggedVariant): string {
    const { code } = this;
    const { fields } = object;
    const unset = code.use(FAILED);
    const members = fields.map((field, index) => {
      const key = this.#keyOf(object, field);
      const read =
        field === variant?.tag
          ? `${this.#skip} ${emitTag(code, variant, `v${index}`, this.#words, "true")}`
          : this.#read(field.plan, `v${index}`, fields.length <= MOST_INLINE);
      return `if (${emitMatch(key)}) { at += ${key.length}; ${read} ${this.#afterPart(CLOSE_OBJECT)} }`;
    });
    // What is read elsewhere is passed over here, but has to be well-formed.
    const passed = object.ignored
      .filter(({ name }) => PLAIN_NAME.test(name))
      .map(({ name }) => {
        const key = this.#spelledKey(name);
        const read = `let passed; ${this.#read(plainDataPlan(), "passed", false)}`;
        return `if (${emitMatch(key)}) { at += ${key.length}; ${read} ${this.#afterPart(CLOSE_OBJECT)} }`;
      });
    const turn = `const before = at; ${[...passed, ...members].join("\n")} if (at === before) return ${unset};`;
    const fills = fields.map((field, index) =>
      field === variant?.tag
        ? `if (v${index} === ${unset}) return ${unset};`
        : emitFill(code, field.plan, `v${index}`, this.syntax.parseKey),
    );
    return `let value${fields.map((_, index) => `, v${index} = ${unset}`).join("")};
      ${this.#between(OPEN_OBJECT, CLOSE_OBJECT, turn)}
      ${fills.join("\n")}
      ${emitObject(code, fields)}
      return value;`;
  }

  /** Repeats `parts` between two brackets. */
  #between(open: number, close: number, parts: string): string {
    return `${READ_PRELUDE}
      if (b[at] !== ${open}) return undefined;
      if (depth < 1) return ${this.code.use(FAILED)};
      at++;
      ${this.#skip}
      if (b[at] === ${close}) at++;
      else for (;;) { ${parts} }
      input.at = at;`;
  }

  /** Passes a comma, or leaves the loop at the closing bracket. */
  #afterPart(close: number): string {
    return `if (b[at] !== ${COMMA}) {
        ${this.#skip}
        if (b[at] === ${close}) { at++; break; }
        if (b[at] !== ${COMMA}) return ${this.code.use(FAILED)};
      }
      at++;
      ${this.#skip}`;
  }

  #read(plan: Plan, v: string, isInline: boolean): string {
    const { code, syntax } = this;
    const { stops, scanText } = SCANNERS[syntax.name];
    const ended = `${code.use(stops)}[b[at]] === 1`;
    const valueSyntax: ReadSyntax = {
      ...this.#words,
      isInline,
      plainText: syntax.quotesText
        ? { begins: `b[at] === ${QUOTE}`, quotes: 1, stops: [QUOTE, BACKSLASH], ends: `b[at] === ${QUOTE}` }
        : {
            begins: `${code.use(NOT_BARE)}[b[at]] === 0`,
            quotes: 0,
            stops: [COMMA, CLOSE_LIST, CLOSE_OBJECT],
            ends: ended,
          },
      text: `${code.use(scanText)}(input)`,
      mark: String(POINT),
      ended,
      nothing: syntax.nullIsEmpty ? ended : `(${emitMatch(NULL)} && (at += ${NULL.length}))`,
      nothingIsNull: true,
      general: `${code.use(readGenerally)}(input, ${code.use(plan)}, ${code.use(syntax)}, depth - 1, options)`,
      nested: (nested) => this.scanOf(nested, "depth - 1"),
    };
    return `${this.#skip} ${emitRead(code, plan, v, valueSyntax)}`;
  }
}

/** Moves to what seems to be the comma after a field, and returns whether there is one. */
function skipField(input: InputBuffer, syntax: NestedSyntax): boolean {
  const { bytes } = input;
  for (; bytes[input.at] !== COLON; input.at++)
    if (bytes[input.at] === 0 || bytes[input.at] === CLOSE_OBJECT) return false;
  input.at++;
  if (syntax.allowsSpace) skipSpace(input);
  input.at = SCANNERS[syntax.name].endOfValue(input);
  return skipSpace(input) === COMMA;
}

function readGenerally(
  input: InputBuffer,
  plan: Plan,
  syntax: NestedSyntax,
  depth: number,
  options: TextOptions,
): unknown {
  const start = input.at;
  input.at = SCANNERS[syntax.name].endOfValue(input);
  const text = input.slice(start, input.at);
  // The parser lets white space follow a whole text, but not a part of one.
  if (!syntax.allowsSpace && /^["[{]/.test(text) && !/["\]}]$/.test(text)) return FAILED;
  return tryGeneralLane(
    () => readUnscanned(plan, syntax.parse(text, depth), new ReadContext(options, syntax.parseKey)),
    FAILED,
  );
}
