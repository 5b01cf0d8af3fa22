// The general lane goes from text to a tree to a value, and back. Formats know trees; only read/ and write/ know values.
import { textError } from "../core/errors.js";
import type { Plan } from "../plan/types.js";
import { JSON_NUMBER } from "../scalars/spell.js";

/** A string is text for certain. */
export type Node = null | string | Token | Cell | ListNode | ObjectNode;

/** Text without quotes, whose type is for the plan to say; or, if `quoted`, text that has to keep them. */
export class Token {
  constructor(
    readonly text: string,
    readonly quoted = false,
  ) {}
}

/** A scalar that its format has found wrong already. */
export class InvalidToken extends Token {
  constructor(
    text: string,
    readonly reason: string,
  ) {
    super(text);
  }
}

/** Digits that are written like a number, but that a `number` might round. */
export class DecimalToken extends Token {}

/** A scalar of plain data, which a late-bound place takes as it is. */
export class ValueToken extends Token {
  constructor(
    text: string,
    readonly value: unknown,
  ) {
    super(text);
  }
}

/** A field left unread whose shape only its plan can tell, as with an element of XML. */
export class DeferredToken extends Token {
  constructor(
    text: string,
    readonly open: (plan: Plan | undefined) => Node,
  ) {
    super(text);
  }
}

/** Parses text that holds a nested value, at most `depth` levels deep. */
export type NestedParser = (text: string, depth: number) => Node;

/** A CSV cell or a query parameter: plain text for a scalar plan, and a nested value for any other. */
export class Cell {
  constructor(
    readonly text: string,
    readonly parse: NestedParser,
  ) {}
}

/** A cell or row that is longer than this may take more than one step to read. */
export const LONGEST_OF_STEP = 64 * 1024;

/** An empty cell or parameter: absent, or empty where text or a list is required. */
export const BLANK: Cell = /* @__PURE__ */ new Cell("", () => null);

export function isAbsent(node: Node | undefined): boolean {
  return node === undefined || node === BLANK;
}

/** A value in a container, and the line on which it begins. */
export interface NodePart {
  readonly node: Node | undefined;
  readonly line: number | undefined;
}

/** A list. An `undefined` value is one that is absent. */
export class ListNode {
  /** Of a tree that was parsed: the line on which each value begins. */
  lines: number[] | undefined = undefined;
  /** Of a tree that is to be printed: what it was written by, and what each value but a tag was declared as. */
  plan: Plan | undefined = undefined;
  plans: (Plan | undefined)[] | undefined = undefined;
  /** Whether it is to be read in steps. Only `length` and `partAt` are quick then. */
  readonly isLong: boolean = false;

  constructor(readonly values: (Node | undefined)[] = []) {}

  get length(): number {
    return this.values.length;
  }

  partAt(index: number): NodePart {
    return { node: this.values[index], line: this.lines?.[index] };
  }
}

/** An object or a dictionary. */
export class ObjectNode {
  lines: number[] | undefined = undefined;
  plan: Plan | undefined = undefined;
  plans: (Plan | undefined)[] | undefined = undefined;
  /** Of a tree that is to be printed: how many of the fields, the last ones, are a dictionary's entries. */
  entries = 0;
  /** Whether it is to be read in steps. */
  isLong = false;

  constructor(
    readonly keys: Node[] = [],
    readonly values: (Node | undefined)[] = [],
  ) {}
}

export function isLongNode(node: Node | undefined): node is ListNode | ObjectNode {
  return (node instanceof ListNode || node instanceof ObjectNode) && node.isLong;
}

/** The field that names an object's type, and the one that holds a tagged value that is no object. */
export const TYPE_KEY = "__type";
/** The keys that a reader takes for a tag. */
export const TYPE_KEYS = [TYPE_KEY, "$type"];
export const VALUE_KEY = "$value";

export function isTypeKey(key: Node): boolean {
  return TYPE_KEYS.includes(textOf(key) ?? "");
}

/** The text of a scalar. */
export function textOf(node: Node | undefined): string | undefined {
  if (typeof node === "string") return node;
  return node instanceof Token || (node instanceof Cell && node !== BLANK) ? node.text : undefined;
}

/** Whether text without quotes stands for a number, a boolean or null where nothing says otherwise. */
export function isLiteral(text: string): boolean {
  return /^(?:[Tt]rue|[Ff]alse|null)$/.test(text) || JSON_NUMBER.test(text);
}

export function tooDeepError(line?: number): Error {
  return textError("TooDeep", "nested more deeply than limits.depth allows", { line });
}
