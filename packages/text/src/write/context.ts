// The state of one write, and how it reports what is wrong.
import { type Path, TextError, type TextErrorCode, textError } from "../core/errors.js";
import { limitOf, type TextOptions } from "../core/options.js";
import { describeType } from "../plan/describe.js";
import { NOT_ENCODED } from "../plan/encode.js";
import type { Plan } from "../plan/types.js";
import type { ListNode, Node, ObjectNode } from "../tree/nodes.js";
import type { Syntax } from "../tree/syntax.js";

/** Returns the tree of a value, or `undefined` for one that is absent. */
export type Writer = (value: unknown, context: WriteContext) => Node | undefined;
/** Writes a value that is neither null nor absent, and that codecs have turned into its form on the wire. */
export type CoreWriter = (value: unknown, context: WriteContext) => Node;
export type WriterOf = (plan: Plan) => Writer;

/** A list or a dictionary, and how to write it part by part. */
export interface Collection<N extends ListNode | ObjectNode, Part> {
  readonly node: N;
  readonly parts: Iterable<Part>;
  /** The plan of every part's value, if they have one. */
  readonly partPlan: Plan | undefined;
  /** The value of a part that is a key or an entry. */
  readonly valueIn?: ((part: Part) => unknown) | undefined;
  readonly add: (node: N, part: Part, index: number, context: WriteContext) => void;
}

/** Takes the collections that are too large to be written now. Their nodes stay empty. */
export interface Deferrer {
  takes(value: object, plan: Plan | undefined, context: WriteContext): boolean;
  add(collection: Collection<ListNode | ObjectNode, unknown>, context: WriteContext): void;
  /** For where a part that does not fit changes how the whole is written. If one turns up, the write begins again. */
  readonly provisional: Deferrer | undefined;
}

export class WriteContext {
  deferrer: Deferrer | undefined = undefined;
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
    readonly path: (string | number)[] = [],
  ) {}

  /** How many more containers may be opened. */
  get depthLeft(): number {
    return this.depth - this.#ancestors.length;
  }

  /** Whether what is being written has to arrive as it is, with its undeclared fields and its own names. */
  get keepsInputWhole(): boolean {
    return this.inPreprocess && this.options.sentAs === "request";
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

  /** Like `container`, unless the collection is deferred. */
  collection<N extends ListNode | ObjectNode, Part>(
    value: object,
    plan: Plan | undefined,
    collection: Collection<N, Part>,
  ): N {
    const { deferrer } = this;
    return this.container(value, plan, collection.node, (node) => {
      if (deferrer?.takes(value, plan, this))
        return deferrer.add(collection as unknown as Collection<ListNode | ObjectNode, unknown>, this.#copy());
      let index = 0;
      for (const part of collection.parts) collection.add(node, part, index++, this);
    });
  }

  /** Like `part`, for a tree that is looked into before it is printed, so that nothing in it may be deferred. */
  wholePart(write: Writer, value: unknown, step: string | number): Node | undefined {
    const { deferrer } = this;
    this.deferrer = undefined;
    const node = this.part(write, value, step);
    this.deferrer = deferrer;
    return node;
  }

  #copy(): WriteContext {
    const copy = new WriteContext(this.syntax, this.options, this.depth, [...this.path]);
    copy.deferrer = this.deferrer;
    copy.shared = this.shared;
    copy.loose = this.loose;
    copy.inPreprocess = this.inPreprocess;
    copy.#ancestors.push(...this.#ancestors);
    return copy;
  }

  /** Returns the error instead of throwing it, if the value is not what `write` takes. Only `inner` defers meanwhile. */
  attempt(
    write: Writer,
    value: unknown,
    code: TextErrorCode = "Invalid",
    inner?: Deferrer,
  ): Node | undefined | TextError {
    const [depth, ancestors, loose, shared] = [this.path.length, this.#ancestors.length, this.loose, this.shared?.size];
    const { inPreprocess, deferrer } = this;
    this.deferrer = inner;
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
    } finally {
      this.deferrer = deferrer;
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
  // The plan of a file is converted too, though its schema has no transform.
  const hint =
    plan.converted && !(value instanceof Blob) ? "; a transform cannot be run backwards, but a z.codec can" : "";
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
