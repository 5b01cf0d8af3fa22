// Generates the writers of JSON and JSV objects, lists and discriminated unions.
import type { OutputBuffer } from "../bytes/output-buffer.js";
import type { TextOptions } from "../core/options.js";
import { toWireValue } from "../plan/encode.js";
import { isRequired } from "../plan/inspect.js";
import { spelledFieldNames } from "../plan/names.js";
import type { ListPlan, ObjectPlan, Plan } from "../plan/types.js";
import type { NestedSyntax } from "../tree/syntax.js";
import { WriteContext } from "../write/context.js";
import { writerOf } from "../write/writer.js";
import { type CodeBuilder, generateOnce } from "./code.js";
import { tryGeneralLane } from "./fallback.js";
import { jsvQuoting, printJsonText, printText } from "./print-text.js";
import {
  emitConstant,
  emitEmptyField,
  emitField,
  emitLoad,
  emitVariantWrite,
  emitWrite,
  HAS_PROPERTIES,
  optionsKey,
  WRITE_PRELUDE,
  type WriteSyntax,
  writtenVariantsOf,
} from "./write-value.js";

/** Writes a value, or returns false, having written nothing, for the general lane to try. */
export type FastWriter = (output: OutputBuffer, value: unknown, depth: number, options: TextOptions) => boolean;

const PARAMETERS = "output, value, depth, options";

export function fastWriter(plan: Plan, syntax: NestedSyntax, options: TextOptions): FastWriter | undefined {
  if (options.indent || options.includeTypeInfo || plan.zodParts.preprocess) return undefined;
  return generateOnce(
    plan,
    `write ${syntax.dropsMidnight ? "cell" : syntax.name} ${optionsKey(options)}`,
    options,
    (code) => {
      const name = new NestedWriter(code, syntax, options).functionOf(plan);
      const value = plan.converted ? `${code.use(toWireValue)}(${code.use(plan)}, value)` : "value";
      const body = `const at = output.at; return ${name}(output, ${value}, depth, options) || (output.at = at, false);`;
      return name === undefined ? undefined : code.compile<FastWriter>(`(${PARAMETERS}) => { ${body} }`);
    },
  );
}

/** Emits the call that prints the string `x`. */
type TextPrinter = (code: CodeBuilder, x: string, isInCell: boolean) => string;

const JSV_QUOTING = /* @__PURE__ */ jsvQuoting(1);
const CELL_QUOTING = /* @__PURE__ */ jsvQuoting(2);

const TEXT_PRINTERS: Record<NestedSyntax["name"], TextPrinter> = {
  json: (code, x) => `${code.use(printJsonText)}(view, at, ${x})`,
  jsv: (code, x, isInCell) =>
    `${code.use(printText)}(view, at, ${x}, ${code.use(isInCell ? CELL_QUOTING : JSV_QUOTING)})`,
};

export class NestedWriter {
  /** @param isInCell Whether the text stands in a quoted CSV cell, where each quote is doubled. */
  constructor(
    readonly code: CodeBuilder,
    readonly syntax: NestedSyntax,
    readonly options: TextOptions,
    readonly isInCell = false,
  ) {}

  functionOf(plan: Plan): string | undefined {
    if (plan.kind === "array") return this.code.declare(plan, PARAMETERS, () => this.#list(plan));
    if (plan.kind === "object")
      return plan.rest ? undefined : this.code.declare(plan, PARAMETERS, () => this.#object(plan));
    const variants = writtenVariantsOf(plan);
    const writeOf = (variant: ObjectPlan): string => `${this.functionOf(variant)}(${PARAMETERS})`;
    return variants && this.code.declare(plan, PARAMETERS, () => emitVariantWrite(this.code, variants, writeOf));
  }

  #list({ item }: ListPlan): string {
    // JSV needs care with a null that is alone, and neither format has an absent item.
    const nothing = `if (x !== null || ${isRequired(item)} || value.length < 2) return false; ${this.#null()}`;
    return `if (!Array.isArray(value)) return false;
      ${this.#between(
        "[",
        "]",
        `for (let index = 0; index < value.length; index++) {
          ${emitConstant(",")}
          ${emitLoad(this.code, item, "value[index]")}
          if (x == null) { ${nothing} } else { ${this.#write(item)} }
        }`,
      )}`;
  }

  #object({ fields }: ObjectPlan): string {
    const names = spelledFieldNames(fields, this.options.textCase);
    const members = fields.map((field, index) => {
      const { plan } = field;
      const name = names[index] as string;
      const key = emitConstant(
        `,${this.syntax.quotesText ? JSON.stringify(name) : this.#escaped(this.syntax.print(name))}:`,
      );
      const nothing = emitEmptyField(plan, this.options, `${key} ${this.#null()}`);
      return `${emitLoad(this.code, plan, emitField(this.code, field))}
        if (x == null) { ${nothing} } else { ${key} ${this.#write(plan)} }`;
    });
    return `if (!(${HAS_PROPERTIES})) return false; ${this.#between("{", "}", members.join("\n"))}`;
  }

  /** Every part begins with a comma, and the opening bracket takes the place of the first. */
  #between(open: string, close: string, parts: string): string {
    return `if (depth < 1) return false;
      ${WRITE_PRELUDE}
      const first = at;
      ${parts}
      if (at > first) ${emitConstant(close)} else ${emitConstant(open + close)}
      view.setUint8(first, ${open.charCodeAt(0)});
      output.at = at;
      return true;`;
  }

  #null(): string {
    return emitConstant(this.syntax.nullIsEmpty ? "" : "null");
  }

  #escaped(text: string): string {
    return this.isInCell ? text.replaceAll('"', '""') : text;
  }

  #write(plan: Plan): string {
    const { code, syntax, options, isInCell } = this;
    const valueSyntax: WriteSyntax = {
      spelling: syntax,
      hasPlainNumbers: true,
      options,
      text: (x) => TEXT_PRINTERS[syntax.name](code, x, isInCell),
      general: (x) =>
        `${code.use(writeGenerally)}(output, ${code.use(plan)}, ${x}, ${code.use(syntax)}, ${isInCell}, depth - 1, options)`,
      nested: (nested, x) => {
        const name = this.functionOf(nested);
        return name && `${name}(output, ${x}, depth - 1, options)`;
      },
    };
    return emitWrite(code, plan, valueSyntax);
  }
}

function writeGenerally(
  output: OutputBuffer,
  plan: Plan,
  value: unknown,
  syntax: NestedSyntax,
  isInCell: boolean,
  depth: number,
  options: TextOptions,
): boolean {
  return tryGeneralLane(() => {
    const node = writerOf(plan)(value, new WriteContext(syntax, options, depth));
    if (node == null) return false;
    const text = syntax.print(node);
    output.text(isInCell ? text.replaceAll('"', '""') : text);
    return true;
  }, false);
}
