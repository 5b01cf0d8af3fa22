// Generates the readers of the elements inside an object or a list.
import { byteSet, POINT } from "../../bytes/ascii.js";
import { encodeText } from "../../bytes/encode.js";
import type { InputBuffer } from "../../bytes/input-buffer.js";
import type { TextOptions } from "../../core/options.js";
import { type CodeBuilder, generateOnce } from "../../fast/code.js";
import { tryGeneralLane } from "../../fast/fallback.js";
import {
  emitDocument,
  emitFill,
  emitMatch,
  emitObject,
  emitRead,
  hasOnlyDeclaredFields,
  LOWER_CASE_BOOLEANS,
  MOST_INLINE,
  READ_PRELUDE,
} from "../../fast/read-value.js";
import { interceptsInput } from "../../plan/inspect.js";
import { isScalar } from "../../plan/kinds.js";
import { spelledFieldNames } from "../../plan/names.js";
import type { ListPlan, ObjectPlan, Plan } from "../../plan/types.js";
import { FAILED, ReadContext } from "../../read/context.js";
import { readUnscanned } from "../../read/scanned.js";
import { encodeName } from "../names.js";
import { leafOf, type ParsedElement, parseElements } from "../parse.js";
import { treeOfElement } from "../tree.js";
import {
  AMPERSAND,
  endOfName,
  GREATER_THAN,
  isEndTag,
  LESS_THAN,
  SLASH,
  scanEmptyTag,
  scanSpelledText,
  scanXmlText,
} from "./scan.js";

/**
 * Scans what stands between a value's tags, up to the end tag or the end of the text, or returns `FAILED`. Its
 * refinements and transforms have yet to run.
 */
export type ContentReader = (input: InputBuffer, depth: number, options: TextOptions) => unknown;

const PARAMETERS = "input, depth, options";
const SPACES = /* @__PURE__ */ byteSet(" \t\r\n");
const PLAIN_NAME = /^[\w.-]+$/;

export function contentReader(plan: Plan, options: TextOptions): ContentReader | undefined {
  return generateOnce(plan, "read xml", options, (code) => {
    const name = new ContentReaderEmitter(code, options).functionOf(plan);
    if (!name) return undefined;
    return code.compile<ContentReader>(`(${PARAMETERS}) => { ${emitDocument(code, plan, `${name}(${PARAMETERS})`)} }`);
  });
}

class ContentReaderEmitter {
  readonly #failed: string;
  readonly #skip: string;

  constructor(
    readonly code: CodeBuilder,
    readonly options: TextOptions,
  ) {
    this.#failed = code.use(FAILED);
    this.#skip = `while (${code.use(SPACES)}[b[at]] === 1) at++;`;
  }

  functionOf(plan: Plan): string | undefined {
    if (plan.kind === "array" && !interceptsInput(plan))
      return this.code.declare(plan, PARAMETERS, () => this.#list(plan));
    return plan.kind === "object" && hasOnlyDeclaredFields(plan)
      ? this.code.declare(plan, PARAMETERS, () => this.#object(plan))
      : undefined;
  }

  /** An item may have any name. */
  #list({ item }: ListPlan): string {
    return `const value = [];
      ${this.#eachElement(`let item; ${this.#element(item, "item", true)} value.push(item);`)}
      return value;`;
  }

  /** Fields may come in any order. In that of the writer, one turn of the loop reads them all. */
  #object({ fields }: ObjectPlan): string {
    const { code } = this;
    const unset = this.#failed;
    const written = spelledFieldNames(fields, this.options.textCase ?? "PascalCase");
    const members = fields
      .map((field, index) => ({ field, v: `v${index}`, name: written[index] as string }))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .map(({ field, v, name }) => {
        const spellings = [...new Set([name, field.name])].map(encodeName).filter((each) => PLAIN_NAME.test(each));
        const matches = spellings.map(
          (each) => `end - at === ${each.length + 1} && ${emitMatch(encodeText(`<${each}`))}`,
        );
        // An element that is repeated is a list.
        return `if (${v} === ${unset} && (${matches.join(" || ") || "false"})) {
          ${this.#element(field.plan, v, fields.length <= MOST_INLINE)}
          ${this.#nextElement()}
        }`;
      });
    const turn = `const before = at; ${members.join("\n")} if (at === before) return ${unset};`;
    const fills = fields.map(({ plan }, index) => emitFill(code, plan, `v${index}`));
    return `let value${fields.map((_, index) => `, v${index} = ${unset}`).join("")};
      ${this.#eachElement(turn)}
      ${fills.join("\n")}
      ${emitObject(code, fields)}
      return value;`;
  }

  #eachElement(read: string): string {
    return `${READ_PRELUDE}
      let name, end;
      if (depth < 1) return ${this.#failed};
      for (;;) { ${this.#nextElement()} ${read} }
      input.at = at;`;
  }

  /** Moves to the next start tag, and sets `end` to the end of its name, or leaves the loop. */
  #nextElement(): string {
    return `${this.#skip}
      if (b[at] !== ${LESS_THAN} || b[at + 1] === ${SLASH}) break;
      end = ${this.code.use(endOfName)}(b, at + 1);
      if (end === at + 1) return ${this.#failed};`;
  }

  /** Sets `v` to the value of the element at the position, and moves past it. */
  #element(plan: Plan, v: string, isInline: boolean): string {
    const { code } = this;
    const failed = this.#failed;
    return `name = at + 1;
      if (b[end] === ${GREATER_THAN}) {
        at = end + 1;
        ${this.#content(plan, v, isInline)}
        if (!${code.use(isEndTag)}(b, at, name, end)) return ${failed};
        at += end - name + 3;
      } else {
        input.at = end;
        ${v} = ${code.use(readEmptyTag)}(input, ${code.use(plan)}, depth - 1, options);
        if (${v} === ${failed}) return ${failed};
        at = input.at;
      }`;
  }

  #content(plan: Plan, v: string, isInline: boolean): string {
    const { code } = this;
    const ended = `b[at] === ${LESS_THAN}`;
    return emitRead(code, plan, v, {
      quotesWords: false,
      booleans: LOWER_CASE_BOOLEANS,
      isInline,
      plainText: { begins: "true", quotes: 0, stops: [LESS_THAN, GREATER_THAN, AMPERSAND], ends: ended },
      text: `${code.use(scanXmlText)}(input)`,
      mark: String(POINT),
      ended,
      nothing: "false",
      nothingIsNull: true,
      general: isScalar(plan) ? `${code.use(readTextGenerally)}(input, ${code.use(plan)}, options)` : this.#failed,
      nested: (inner) => {
        const name = this.functionOf(inner);
        return name && `${name}(input, depth - 1, options)`;
      },
    });
  }
}

function readEmptyTag(input: InputBuffer, plan: Plan, depth: number, options: TextOptions): unknown {
  const kind = scanEmptyTag(input);
  if (kind === "nil" && plan.nullable && plan.zodParts.passesEmpty) return null;
  return kind ? readGenerally(() => ({ ...leafOf("", 1, ""), isNil: kind === "nil" }), plan, depth, options) : FAILED;
}

function readTextGenerally(input: InputBuffer, plan: Plan, options: TextOptions): unknown {
  const text = scanSpelledText(input);
  const isPlain = /^[\w .:+/=-]*$/.test(text);
  return readGenerally(
    () => (isPlain ? leafOf("", 1, text) : parseElements(`<a>${text}</a>`, options, 1)),
    plan,
    0,
    options,
  );
}

function readGenerally(parse: () => ParsedElement, plan: Plan, depth: number, options: TextOptions): unknown {
  return tryGeneralLane(
    () => readUnscanned(plan, treeOfElement(parse(), plan, depth), new ReadContext(options)),
    FAILED,
  );
}
