// Generates the writers of JSON and JSV objects and lists.
import type { Output } from "../bytes/output-buffer.js";
import { printJson } from "../json/print.js";
import { printJsv } from "../jsv/print.js";
import type { TextOptions } from "../core/options.js";
import { toWireValue } from "../plan/encode.js";
import { isRequired, readsAbsentAsNull } from "../plan/inspect.js";
import { spelledNames } from "../plan/names.js";
import type { ListPlan, ObjectPlan, Plan } from "../plan/types.js";
import { writerOf } from "../write/writer.js";
import { Writing } from "../write/context.js";
import { type Code, generated } from "./code.js";
import { unlessRefused } from "./fallback.js";
import { jsvQuoting, printJsonText, printText, type Quoting } from "./print-text.js";
import {
  emitConstant,
  emitTake,
  emitWrite,
  HAS_MEMBERS,
  memberOf,
  PRELUDE,
  type Site,
  variantOf,
} from "./write-value.js";

/** Writes a value, or gives false, having written nothing, for the general lane to try. */
export type FastWriter = (output: Output, value: unknown, depth: number, options: TextOptions) => boolean;

/** `cell` is JSV inside a CSV cell, where each quote is doubled. */
type Target = "json" | "jsv" | "cell";

const PARAMETERS = "o, value, depth, options";

export function fastWriter(plan: Plan, syntax: "json" | "jsv", options: TextOptions): FastWriter | undefined {
  if (options.indent || options.includeTypeInfo) return undefined;
  return generated(plan, `write ${syntax} ${variantOf(options)}`, options, (code) => {
    const name = new NestedWriter(code, syntax, options).functionOf(plan);
    const value = plan.converted ? `${code.use(toWireValue)}(${code.use(plan)}, value)` : "value";
    const body = `const at = o.at; return ${name}(o, ${value}, depth, options) || (o.at = at, false);`;
    return name === undefined ? undefined : code.compile<FastWriter>(`(${PARAMETERS}) => { ${body} }`);
  });
}

export class NestedWriter {
  readonly #quoting: Quoting;

  constructor(
    readonly code: Code,
    readonly target: Target,
    readonly options: TextOptions,
  ) {
    this.#quoting = jsvQuoting(target === "cell" ? 2 : 1);
  }

  functionOf(plan: Plan): string | undefined {
    if (plan.kind === "array") return this.code.declare(plan, PARAMETERS, () => this.#list(plan));
    return plan.kind === "object" && !plan.rest
      ? this.code.declare(plan, PARAMETERS, () => this.#object(plan))
      : undefined;
  }

  #list({ item }: ListPlan): string {
    // JSV needs care with a null that is alone, and neither format has an absent item.
    const nothing = `if (x !== null || ${isRequired(item)} || value.length < 2) return false; ${this.#null()}`;
    return `if (!Array.isArray(value)) return false;
      ${this.#between(
        "[",
        "]",
        `for (let index = 0; index < value.length; index++) {
          ${emitTake(this.code, item, "value[index]")}
          if (x == null) { ${nothing} } else { ${this.#write(item)} }
          ${emitConstant(",")}
        }`,
      )}`;
  }

  #object({ fields }: ObjectPlan): string {
    const names = spelledNames(fields, this.options.textCase);
    const members = fields.map((field, index) => {
      const { plan } = field;
      const name = names[index] as string;
      const key = emitConstant(`${this.target === "json" ? JSON.stringify(name) : this.#escaped(printJsv(name))}:`);
      const writesNull = plan.nullable && (this.options.includeNullValues || !readsAbsentAsNull(plan));
      const isNull = plan.optional ? "x === null" : "true";
      const nothing = isRequired(plan)
        ? "return false;"
        : writesNull
          ? `if (${isNull}) { ${key} ${this.#null()} ${emitConstant(",")} }`
          : "";
      return `${emitTake(this.code, plan, memberOf(this.code, field))}
        if (x == null) { ${nothing} } else { ${key} ${this.#write(plan)} ${emitConstant(",")} }`;
    });
    return `if (!(${HAS_MEMBERS})) return false; ${this.#between("{", "}", members.join("\n"))}`;
  }

  /** Every part is followed by a comma, and the closing bracket takes the place of the last. */
  #between(open: string, close: string, parts: string): string {
    return `if (depth < 1) return false;
      ${PRELUDE}
      ${emitConstant(open)}
      const first = at;
      ${parts}
      if (at > first) at--;
      ${emitConstant(close)}
      o.at = at;
      return true;`;
  }

  #null(): string {
    return emitConstant(this.target === "json" ? "null" : "");
  }

  #escaped(text: string): string {
    return this.target === "cell" ? text.replaceAll('"', '""') : text;
  }

  #write(plan: Plan): string {
    const { code, target, options } = this;
    const site: Site = {
      isJson: target === "json",
      hasPlainNumbers: true,
      options,
      text: (x) =>
        target === "json"
          ? `${code.use(printJsonText)}(view, at, ${x})`
          : `${code.use(printText)}(view, at, ${x}, ${code.use(this.#quoting)})`,
      general: (x) =>
        `${code.use(writeGenerally)}(o, ${code.use(plan)}, ${x}, ${code.use(target)}, depth - 1, options)`,
      nested: (nested, x) => {
        const name = this.functionOf(nested);
        return name && `${name}(o, ${x}, depth - 1, options)`;
      },
    };
    return emitWrite(code, plan, site);
  }
}

function writeGenerally(
  output: Output,
  plan: Plan,
  value: unknown,
  target: Target,
  depth: number,
  options: TextOptions,
): boolean {
  return unlessRefused(() => {
    const node = writerOf(plan)(value, new Writing(target === "json" ? "json" : "jsv", options, depth));
    if (node == null) return false;
    const text = target === "json" ? printJson(node) : printJsv(node);
    output.text(target === "cell" ? text.replaceAll('"', '""') : text);
    return true;
  }, false);
}
