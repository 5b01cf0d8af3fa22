// Builds a function from source text. All else that it needs is passed in as a value, never spelled out.
import { BoundedCache, cached } from "../core/cache.js";
import type { JsonOptions } from "../core/options.js";
import type { Plan } from "../plan/types.js";
import { mayGenerateCode } from "../plan/zod-probes.js";

export class CodeBuilder {
  readonly #values = new Map<unknown, string>();
  readonly #names = new Map<object, string>();
  readonly #functions: string[] = [];

  /** The name under which generated code can use a value. */
  use(value: unknown): string {
    const name = this.#values.get(value) ?? `$${this.#values.size}`;
    this.#values.set(value, name);
    return name;
  }

  /** Declares the function of a plan or a variant once, and returns its name. The body may ask for that name again. */
  declare(owner: Plan | { readonly plan: Plan }, parameters: string, body: () => string): string {
    const known = this.#names.get(owner);
    if (known) return known;
    const name = `${"kind" in owner ? owner.kind : "variant"}${this.#names.size}`;
    this.#names.set(owner, name);
    this.#functions.push(`function ${name}(${parameters}) {\n${body()}\n}`);
    return name;
  }

  /** The name of an expression's value, which is worked out once. */
  constant(expression: string): string {
    const name = `constant${this.#functions.length}`;
    this.#functions.push(`const ${name} = ${expression};`);
    return name;
  }

  compile<Result>(expression: string): Result {
    const source = `"use strict";\nconst [${[...this.#values.values()].join(", ")}] = values;\n${this.#functions.join("\n")}\nreturn ${expression};`;
    // oxlint-disable-next-line typescript/no-implied-eval -- This is the one place where code is generated.
    return new Function("values", source)([...this.#values.keys()]) as Result;
  }
}

/** A string as a literal: the only way in which a schema's names enter the source. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text);
}

// Beyond this many, looking a word up is quicker than trying each.
const FEW = 8;
// No format quotes or escapes these, and none takes them for null.
const PLAIN_WORD = /^(?!null$)\w(?:[\w ./-]*\w)?$/;

export function isPlainWord(value: unknown): value is string {
  return typeof value === "string" && PLAIN_WORD.test(value);
}

/** Whether an enum's values can be spelled out in code, one by one. */
export function areFewWords(values: readonly unknown[]): values is readonly string[] {
  return values.length <= FEW && values.every(isPlainWord);
}

const variants = /* @__PURE__ */ cached<Plan, BoundedCache<unknown>>(() => new BoundedCache());

/** Generates a plan's code once for each `variant` of it, unless options or policy keep to the general lane. */
export function generateOnce<Result>(
  plan: Plan,
  variant: string,
  options: JsonOptions,
  generate: (code: CodeBuilder) => Result | undefined,
): Result | undefined {
  if (options.generateCode === false || options.references || !mayGenerateCode()) return undefined;
  const { textCase = "", dates = "" } = options;
  return variants(plan).get(variant + textCase + dates, () => generate(new CodeBuilder())) as Result | undefined;
}
