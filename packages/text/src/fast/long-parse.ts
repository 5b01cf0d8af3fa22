// Cuts a long text of JSON or JSV into pieces, each a few parts of one list or object, that the usual parsers can take.
import { byteSet, CLOSE_LIST, CLOSE_OBJECT, COLON, COMMA, LF, OPEN_LIST, OPEN_OBJECT } from "../bytes/ascii.js";
import { LineCounter } from "../bytes/line-counter.js";
import { decodeUtf8 } from "../bytes/platform.js";
import { TextError } from "../core/errors.js";
import type { Steps } from "../core/steps.js";
import type { Plan } from "../plan/types.js";
import { LongListNode, type Stretch, stretchOfLongItem } from "../tree/long.js";
import { type ListNode, type Node, ObjectNode, tooDeepError } from "../tree/nodes.js";
import type { NestedSyntax } from "../tree/syntax.js";
import { END_FINDERS } from "./part-ends.js";

const SPACES = /* @__PURE__ */ byteSet(" \t\r\n");
/** Enough of what follows a fault for its message. */
const EXCERPT_BYTES = 80;

/** Some parts of a container, with the commas between them. */
interface Piece {
  readonly start: number;
  readonly end: number;
  readonly count: number;
  readonly line: number;
  /** The levels left to its container. */
  readonly depth: number;
}

/** Scans a whole list in the fast lane, if that can. */
export type ListScanner = (list: Uint8Array, item: Plan, depth: number) => unknown[] | undefined;

export class LongTextParser {
  #at = 0;
  readonly #lines: LineCounter;
  readonly #unparsed = new Set<Piece>();

  /** @param bytes Valid UTF-8. */
  constructor(
    readonly bytes: Uint8Array,
    readonly syntax: NestedSyntax,
    readonly pieceBytes: number,
    readonly scanList: ListScanner,
  ) {
    this.#lines = new LineCounter(bytes);
  }

  /** Whether the text is a list or an object, and not one long scalar. */
  get isContainer(): boolean {
    return this.#opensContainer(this.#afterSpace(0));
  }

  *document(depth: number): Steps<Node> {
    this.#at = this.#afterSpace(0);
    try {
      const node = yield* this.#container(depth);
      this.#parse('""', this.#at, this.bytes.length, "", depth, this.#lines.lineAt(this.#at));
      return node;
    } catch (error) {
      // The cause may be a fault in an earlier piece, such as a stray bracket.
      yield* this.checkUnread();
      throw error;
    }
  }

  /** Throws for what is malformed in the lists that nothing has read. */
  *checkUnread(): Steps {
    for (const piece of this.#unparsed) {
      this.#items(piece);
      yield;
    }
  }

  *#container(depth: number): Steps<Node> {
    const { bytes } = this;
    if (depth < 1) throw tooDeepError(this.#lines.lineAt(this.#at));
    const isObject = bytes[this.#at++] === OPEN_OBJECT;
    const close = isObject ? CLOSE_OBJECT : CLOSE_LIST;
    const stretches: Stretch[] = [];
    const object = new ObjectNode();
    object.lines = [];
    object.isLong = true;

    const afterSpace = this.#afterSpace(this.#at);
    if (bytes[afterSpace] === close) this.#at = afterSpace + 1;
    else
      do {
        const start = this.#at;
        const piece = this.#piece(isObject, depth);
        if (piece) {
          if (!this.#isAtEndOfPart(close)) this.#fail(isObject ? "{" : "[", start, depth, piece.line);
          if (isObject) append(object, this.#fields(piece));
          else stretches.push(this.#stretch(piece));
        } else if (isObject) append(object, yield* this.#longField(depth));
        else {
          const line = this.#lines.lineAt((this.#at = this.#afterSpace(start)));
          stretches.push(stretchOfLongItem(yield* this.#longValue(CLOSE_LIST, depth), line));
        }
        yield;
      } while (bytes[this.#at++] === COMMA);
    return isObject ? object : new LongListNode(stretches);
  }

  /** Moves past the parts that end within a piece, or past one long scalar. Returns nothing before a long container. */
  #piece(isObject: boolean, depth: number): Piece | undefined {
    const { bytes } = this;
    const start = this.#at;
    const limit = Math.min(start + this.pieceBytes, bytes.length);
    let [end, count] = [start, 0];
    for (let at = start; ; at = end + 1) {
      const next = this.#endOfPart(at, limit, isObject);
      if (next >= limit) break;
      end = next;
      count++;
      if (bytes[end] !== COMMA) break;
    }
    if (!count) {
      if (this.#opensContainer(this.#startOfValue(start, isObject))) return undefined;
      [end, count] = [this.#endOfPart(start, bytes.length, isObject), 1];
    }
    this.#at = end;
    return { start, end, count, line: this.#lines.lineAt(start), depth };
  }

  *#longField(depth: number): Steps<ObjectNode> {
    const start = this.#at;
    this.#at = this.#startOfValue(start, true);
    const field = this.#parse("{", start, this.#at, "0}", depth, this.#lines.lineAt(start)) as ObjectNode;
    field.values[0] = yield* this.#longValue(CLOSE_OBJECT, depth);
    return field;
  }

  *#longValue(close: number, depth: number): Steps<Node> {
    const node = yield* this.#container(depth - 1);
    this.#at = this.#afterSpace(this.#at);
    if (this.#isAtEndOfPart(close)) return node;
    return this.#fail(close === CLOSE_LIST ? "[[]" : '{"":[]', this.#at, depth, this.#lines.lineAt(this.#at));
  }

  #stretch(piece: Piece): Stretch {
    const { start, end, count, depth } = piece;
    this.#unparsed.add(piece);
    const scan = (item: Plan): unknown[] | undefined => {
      const list = new Uint8Array(end - start + 2);
      list.set(this.bytes.subarray(start, end), 1);
      list[0] = OPEN_LIST;
      list[list.length - 1] = CLOSE_LIST;
      const items = this.scanList(list, item, depth);
      if (items?.length !== count) return undefined;
      this.#unparsed.delete(piece);
      return items;
    };
    return { count, scan, parse: () => this.#items(piece) };
  }

  #items(piece: Piece): ListNode {
    const { start, end, depth, line } = piece;
    this.#unparsed.delete(piece);
    // Alone, an empty item would be an empty list.
    const list = this.#parse("[", start, end, ",0]", depth, line) as ListNode;
    list.values.pop();
    list.lines?.pop();
    return list;
  }

  #fields({ start, end, depth, line }: Piece): ObjectNode {
    const fields = this.#parse("{", start, end, ',"":0}', depth, line) as ObjectNode;
    for (const list of [fields.keys, fields.values, fields.lines]) list?.pop();
    return fields;
  }

  /** Has the parser say what is wrong at the position. */
  #fail(before: string, start: number, depth: number, line: number): never {
    this.#parse(before, start, this.#at + EXCERPT_BYTES, "", Math.max(depth, 2), line);
    throw new Error("A text that could not be cut has been parsed");
  }

  #parse(before: string, start: number, end: number, after: string, depth: number, line: number): Node {
    const { bytes } = this;
    try {
      return this.syntax.parse(before + decodeUtf8(bytes.subarray(start, end)) + after, depth, line);
    } catch (error) {
      const issue = error instanceof TextError && error.code === "Syntax" ? error.issues[0] : undefined;
      if (issue?.line !== line) throw error;
      // The piece may begin in the middle of its line.
      const shift = decodeUtf8(bytes.subarray(bytes.lastIndexOf(LF, start - 1) + 1, start)).length - before.length;
      const message = issue.message.replace(/(?<=at character )\d+/, (column) => String(Number(column) + shift));
      throw new TextError("Syntax", [{ ...issue, message }]);
    }
  }

  #endOfPart(at: number, limit: number, hasKey: boolean): number {
    const endOf = END_FINDERS[this.syntax.name];
    const end = endOf(this.bytes, at, limit, hasKey);
    return end < limit && this.bytes[end] === COLON ? endOf(this.bytes, end + 1, limit, false) : end;
  }

  #startOfValue(at: number, hasKey: boolean): number {
    const { bytes } = this;
    if (!hasKey) return this.#afterSpace(at);
    const end = END_FINDERS[this.syntax.name](bytes, at, bytes.length, true);
    return bytes[end] === COLON ? this.#afterSpace(end + 1) : end;
  }

  #isAtEndOfPart(close: number): boolean {
    return this.bytes[this.#at] === COMMA || this.bytes[this.#at] === close;
  }

  #opensContainer(at: number): boolean {
    return this.bytes[at] === OPEN_LIST || this.bytes[at] === OPEN_OBJECT;
  }

  #afterSpace(at: number): number {
    if (this.syntax.allowsSpace) while (SPACES[this.bytes[at] ?? 0]) at++;
    return at;
  }
}

function append(object: ObjectNode, { keys, values, lines = [] }: ObjectNode): void {
  object.keys.push(...keys);
  object.values.push(...values);
  object.lines?.push(...lines);
}
