// The tree of a long text. Its long lists stay text, in stretches that are parsed as they are read.
import type { Plan } from "../plan/types.js";
import { Cell, isLongNode, ListNode, LONGEST_OF_STEP, type Node, type NodePart, type ObjectNode } from "./nodes.js";

/** A few items of a long list, or one that is long itself. */
export interface Stretch {
  readonly count: number;
  /** A long item has to be the same node each time. */
  parse(): ListNode;
  /** The items as the fast lane scans them, if it can. */
  scan?(item: Plan): unknown[] | undefined;
}

export class LongListNode extends ListNode {
  override readonly isLong = true;
  readonly #length: number;
  #whole: ListNode | undefined = undefined;

  constructor(readonly stretches: readonly Stretch[]) {
    super();
    this.#length = stretches.reduce((sum, { count }) => sum + count, 0);
    // Code that does not know of stretches still sees every item.
    Object.defineProperties(this, {
      values: { get: () => this.#parseWhole().values },
      lines: { get: () => this.#parseWhole().lines },
    });
  }

  override get length(): number {
    return this.#length;
  }

  override partAt(index: number): NodePart {
    for (const stretch of this.stretches) {
      if (index < stretch.count) return stretch.parse().partAt(index);
      index -= stretch.count;
    }
    return { node: undefined, line: undefined };
  }

  #parseWhole(): ListNode {
    if (this.#whole) return this.#whole;
    const parts = this.stretches.map((stretch) => stretch.parse());
    const whole = new ListNode(parts.flatMap(({ values }) => values));
    whole.lines = parts.flatMap(({ lines }) => lines ?? []);
    return (this.#whole = whole);
  }
}

export function stretchOfLongItem(item: Node, line: number): Stretch {
  const list = new ListNode([item]);
  list.lines = [line];
  return { count: 1, parse: () => list };
}

/** A cell whose nested text opens to a long node. */
export class LongCell extends Cell {}

export type LongPart = ListNode | ObjectNode | LongCell;

/** Whether the reader of a node may be broken off. */
export function isLongPart(node: Node | undefined): node is LongPart {
  return isLongNode(node) || node instanceof LongCell;
}

export function isLongString(node: Node | undefined): node is string {
  return typeof node === "string" && node.length > LONGEST_OF_STEP;
}

/** A long text in pieces that a step can take. None ends in the middle of a character. */
export function* piecesOfText(text: string): Generator<string> {
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + LONGEST_OF_STEP;
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    yield text.slice(start, end);
  }
}
