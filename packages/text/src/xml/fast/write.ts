// Generates the writers of the elements inside an object or a list.
import type { OutputBuffer } from "../../bytes/output-buffer.js";
import type { TextOptions } from "../../core/options.js";
import { type CodeBuilder, generateOnce } from "../../fast/code.js";
import { tryGeneralLane } from "../../fast/fallback.js";
import { printXmlText } from "../../fast/print-text.js";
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
  writtenVariantsOf,
} from "../../fast/write-value.js";
import { hasMixedTypes, interceptsInput } from "../../plan/inspect.js";
import { isScalar } from "../../plan/kinds.js";
import { spelledFieldNames } from "../../plan/names.js";
import type { ListPlan, ObjectPlan, Plan } from "../../plan/types.js";
import { textOf } from "../../tree/nodes.js";
import { WriteContext } from "../../write/context.js";
import { writerOf } from "../../write/writer.js";
import { ARRAYS, ARRAYS_PREFIX, contractName, encodeName, namespaceOf } from "../names.js";
import { XML_SYNTAX } from "../syntax.js";

/**
 * Writes what stands between a value's tags, or returns false for the general lane to try.
 *
 * @param prefixes The namespaces that the root is to declare, to which this may add.
 */
export type ContentWriter = (
  output: OutputBuffer,
  value: unknown,
  depth: number,
  options: TextOptions,
  prefixes: Map<string, string>,
) => boolean;

const PARAMETERS = "output, value, depth, options, prefixes";

/** @param namespace That of the document. */
export function contentWriter(plan: Plan, namespace: string, options: TextOptions): ContentWriter | undefined {
  if (options.indent || options.includeTypeInfo || plan.converted) return undefined;
  return generateOnce(plan, `write xml ${optionsKey(options)}${JSON.stringify(namespace)}`, options, (code) => {
    const name = new ContentWriterEmitter(code, namespace, options).functionOf(plan);
    return name === undefined ? undefined : code.compile<ContentWriter>(name);
  });
}

class ContentWriterEmitter {
  constructor(
    readonly code: CodeBuilder,
    readonly namespace: string,
    readonly options: TextOptions,
  ) {}

  functionOf(plan: Plan): string | undefined {
    const { code } = this;
    if (interceptsInput(plan)) return undefined;
    if (plan.kind === "array") {
      const space = namespaceOf(plan.item);
      const hasKnownPrefix = this.#isOwn(space) || space === ARRAYS;
      return hasKnownPrefix ? code.declare(plan, PARAMETERS, () => this.#list(plan)) : undefined;
    }
    if (plan.kind === "object")
      return this.#takes(plan) ? code.declare(plan, PARAMETERS, () => this.#object(plan)) : undefined;
    const variants = writtenVariantsOf(plan);
    if (!variants?.every((variant) => this.#takes(variant.plan))) return undefined;
    const writeOf = (variant: ObjectPlan): string => `${this.functionOf(variant)}(${PARAMETERS})`;
    return code.declare(plan, PARAMETERS, () => emitVariantWrite(code, variants, writeOf));
  }

  #takes(plan: ObjectPlan): boolean {
    return !plan.rest && this.#isOwn(namespaceOf(plan));
  }

  /** Other namespaces are numbered as they come, so their prefixes are not known beforehand. */
  #isOwn(namespace: string | undefined): boolean {
    return namespace === undefined || namespace === this.namespace;
  }

  #list({ item }: ListPlan): string {
    const { code } = this;
    const isOwn = this.#isOwn(namespaceOf(item));
    const name = (isOwn ? "" : `${ARRAYS_PREFIX}:`) + encodeName(contractName(item));
    return this.#content(
      "Array.isArray(value)",
      `${isOwn ? "" : `if (value.length > 0) prefixes.set(${code.use(ARRAYS)}, ${code.use(ARRAYS_PREFIX)});`}
      for (let index = 0; index < value.length; index++) {
        ${emitLoad(code, item, "value[index]")}
        if (x != null) { ${this.#element(name, item)} }
        else if (x === null && ${item.nullable}) ${emitNil(name)}
        else return false;
      }`,
    );
  }

  /** .NET skips a field that is not in alphabetical order. */
  #object({ fields }: ObjectPlan): string {
    const { code, options } = this;
    const names = spelledFieldNames(fields, options.textCase);
    const members = fields
      .map((field, index) => ({ field, name: names[index] as string }))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .map(({ field, name }) => {
        const { plan } = field;
        return `${emitLoad(code, plan, emitField(code, field))}
          if (x == null) { ${emitEmptyField(plan, options, emitNil(encodeName(name)))} }
          else { ${this.#element(encodeName(name), plan)} }`;
      });
    return this.#content(HAS_PROPERTIES, members.join("\n"));
  }

  #content(takes: string, parts: string): string {
    return `if (!(${takes}) || depth < 1) return false; ${WRITE_PRELUDE} ${parts} output.at = at; return true;`;
  }

  #element(name: string, plan: Plan): string {
    const { code, options } = this;
    const nested = this.functionOf(plan);
    // All else may need an attribute for its type.
    if (!nested && (!isScalar(plan) || hasMixedTypes(plan) || interceptsInput(plan))) return "return false;";
    const write = emitWrite(code, plan, {
      spelling: XML_SYNTAX,
      hasPlainNumbers: true,
      padsDates: true,
      options,
      text: (x) => `${code.use(printXmlText)}(view, at, ${x})`,
      general: (x) => `${code.use(writeGenerally)}(output, ${code.use(plan)}, ${x}, options)`,
      nested: (_, x) => nested && `${nested}(output, ${x}, depth - 1, options, prefixes)`,
    });
    return `${emitConstant(`<${name}>`)}
      const inside = at;
      ${write}
      if (at > inside) ${emitConstant(`</${name}>`)} else { at--; ${emitConstant(" />")} }`;
  }
}

function emitNil(name: string): string {
  return emitConstant(`<${name} i:nil="true" />`);
}

function writeGenerally(output: OutputBuffer, plan: Plan, value: unknown, options: TextOptions): boolean {
  const text = tryGeneralLane(() => textOf(writerOf(plan)(value, new WriteContext(XML_SYNTAX, options))), undefined);
  const end = text === undefined ? -1 : printXmlText(output.room(5 * text.length), output.at, text);
  if (end >= 0) output.at = end;
  return end >= 0;
}
