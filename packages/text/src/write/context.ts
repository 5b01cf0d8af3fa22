// The state of one write, and how it reports what is wrong.
import { type Path, TextError, type TextErrorCode, textError } from "../core/errors.js";
import { limitOf, type TextOptions } from "../core/options.js";
import { NOT_ENCODED } from "../plan/encode.js";
import { describeType } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import { ReadContext } from "../read/context.js";
import type { ListNode, Node, ObjectNode } from "../tree/nodes.js";
import type { Syntax } from "../tree/syntax.js";

/** Returns the tree of a value, or `undefined` for one that is absent. */
export type Writer = (value: unknown, context: WriteContext) => Node | undefined;
/** Writes a value that is neither null nor absent, and that codecs have turned into its form on the wire. */
export type CoreWriter = (value: unknown, context: WriteContext) => Node;
export type WriterOf = (plan: Plan) => Writer;

export class WriteContext {
  readonly path: (string | number)[] = [];
  /** Whether the reader will have to tell types from the text, as it does anywhere inside a union. */
  loose = false;
  /** Whether a `z.preprocess` will be given what is being written. */
  inPreprocess = false;
  /** The union whose variant a row or a query is going to name. */
  namedUnion: Plan | undefined = undefined;
  /** The trees of the objects written so far, and what each was written as, if references are kept. */
  shared: Map<object, { readonly node: ListNode | ObjectNode; readonly type: object | undefined }> | undefined =
    undefined;
  readonly #ancestors: object[] = [];

  constructor(
    readonly syntax: Syntax,
    readonly options: TextOptions,
    readonly depth = limitOf(options, "depth"),
  ) {}

  /** Whether what is being written has to arrive as it is, with its undeclared fields and its own names. */
  get keepsInputWhole(): boolean {
    return this.inPreprocess && this.options.sentAs === "request";
  }

  /** A context in which to try how a tree would be read. */
  readContext(): ReadContext {
    return new ReadContext(this.options, this.syntax.parseKey);
  }

  /** Writes a part of a value. */
  part(write: Writer, value: unknown, step: string | number): Node | undefined {
    this.path.push(step);
    const node = write(value, this);
    this.path.pop();
    return node;
  }

  /** Fills `node` with the parts of `value`, unless references are kept and that has been done already. */
  container<N extends ListNode | ObjectNode>(
    value: object,
    plan: Plan | undefined,
    node: N,
    fill: (node: N) => void,
  ): N {
    const type = plan?.zodParts.core;
    const known = this.shared?.get(value);
    if (known && known.type === type) return known.node as N;
    if (this.#ancestors.length >= this.depth) throw this.#tooDeepError(value);
    this.shared?.set(value, { node, type });
    node.plan = plan;
    node.plans = [];
    this.#ancestors.push(value);
    fill(node);
    this.#ancestors.pop();
    return node;
  }

  /** Returns the error instead of throwing it, if the value is not what `write` takes. */
  attempt(write: Writer, value: unknown, code: TextErrorCode = "Invalid"): Node | undefined | TextError {
    const [depth, ancestors, loose, shared] = [this.path.length, this.#ancestors.length, this.loose, this.shared?.size];
    const { inPreprocess } = this;
    try {
      return write(value, this);
    } catch (error) {
      if (!(error instanceof TextError) || error.code !== code) throw error;
      this.path.length = depth;
      this.#ancestors.length = ancestors;
      this.loose = loose;
      this.inPreprocess = inPreprocess;
      for (const key of [...(this.shared?.keys() ?? [])].slice(shared)) this.shared?.delete(key);
      return error;
    }
  }

  error(code: TextErrorCode, message: string): TextError {
    return textError(code, message, { path: [...this.path] });
  }

  /** A value that is not of the plan's type. */
  mismatch(plan: Plan, value: unknown): TextError {
    return mismatchError(plan, value, [...this.path]);
  }

  #tooDeepError(value: object): TextError {
    const chain = [...this.#ancestors, value];
    const again = chain.findIndex((each, index) => chain.indexOf(each) < index);
    if (again < 0) return this.error("TooDeep", "nested more deeply than limits.depth allows");
    const message = "this value contains itself; only JSON can carry a cycle, with the option references";
    return textError("Unrepresentable", message, { path: this.path.slice(0, again) });
  }
}

export function mismatchError(plan: Plan, value: unknown, path: Path): TextError {
  if (value === NOT_ENCODED)
    return textError("Invalid", "the codec's encode refused this value, or is asynchronous", { path });
  const hint = plan.converted ? "; a transform cannot be run backwards, but a z.codec can" : "";
  return textError("Invalid", `expected ${describeType(plan)}, but found ${describeValue(value)}${hint}`, { path });
}

/** Says what a value is without giving it away: it may be a secret, and the error may travel. */
export function describeValue(value: unknown): string {
  if (value == null) return value === null ? "null" : "no value";
  if (typeof value === "number" && !Number.isSafeInteger(value)) return `the number ${value}`;
  if (typeof value !== "object") return `a ${typeof value}`;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "an invalid date" : "a date";
  const { name = "Object" } = (Object.getPrototypeOf(value) as object | null)?.constructor ?? {};
  return name === "Object" ? "an object" : name === "Array" ? "a list" : `an instance of ${name}`;
}
