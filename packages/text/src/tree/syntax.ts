// How a format spells what is in a tree. Each format declares its own, in its folder.
import type { TextOptions } from "../core/options.js";
import type { NestedParser, Node } from "./nodes.js";

export interface Syntax {
  /** Whether all text is quoted and escaped, so that any string can be written and none is taken for a number. */
  readonly quotesText: boolean;
  readonly quotesBigInts: boolean;
  readonly trueText: string;
  readonly falseText: string;
  /** Whether null is written as no text at all. */
  readonly nullIsEmpty: boolean;
  /** Whether a union names its variant even where the value would show it. */
  readonly tagsEveryVariant: boolean;
  /** Where every key is a string: how a dictionary's key of another type is printed into one, and parsed from it. */
  readonly printKey: ((key: Node) => string) | undefined;
  readonly parseKey: NestedParser | undefined;
  /** Whether midnight UTC is written as its day alone, which a reader in another zone may take for local time. */
  readonly dropsMidnight: boolean;
  /** Spells a date, unless the option `dates` asks for Unix time. */
  dateNode(date: Date, dates: TextOptions["dates"]): Node;
}

/** A syntax of `{…}` and `[…]`, for which the fast lane can generate code. */
export interface NestedSyntax extends Syntax {
  /** Picks the fast lane's scanners and printers, which stay out of this object so that bundles can leave them out. */
  readonly name: "json" | "jsv";
  /** Whether white space may stand between the parts of a value. */
  readonly allowsSpace: boolean;
  readonly parse: (text: string, depth: number, firstLine?: number) => Node;
  /** Where white space is allowed, a `margin` that begins with a line break turns indentation on. */
  readonly print: (node: Node, margin?: string) => string;
}
