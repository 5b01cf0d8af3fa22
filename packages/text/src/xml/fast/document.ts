// Gives the content of a document's root to the fast lane. The parser still judges all that stands around it.
import { encodeText } from "../../bytes/encode.js";
import { InputBuffer } from "../../bytes/input-buffer.js";
import { LineCounter } from "../../bytes/line-counter.js";
import { decodeUtf8 } from "../../bytes/platform.js";
import { currentMeter, uncountedIf } from "../../codec/fill-limit.js";
import { limitOf, type TextOptions } from "../../core/options.js";
import type { Steps } from "../../core/steps.js";
import { tryGeneralLane } from "../../fast/fallback.js";
import { listOf } from "../../plan/derived.js";
import { interceptsInput } from "../../plan/inspect.js";
import { planOf } from "../../plan/plan.js";
import type { Plan } from "../../plan/types.js";
import { stepBytesOf } from "../../plan/weight.js";
import { FAILED } from "../../read/context.js";
import { LongListNode, type Stretch } from "../../tree/long.js";
import type { ListNode } from "../../tree/nodes.js";
import { parseElements } from "../parse.js";
import { treeOfElement } from "../tree.js";
import { type ContentReader, contentReader } from "./read.js";
import { endOfName, isEndTag, LESS_THAN } from "./scan.js";

const UP_TO_CONTENT = /^(?:<\?xml\s[^<>]*>)?\s*<[^<>!?][^<>]*>/;
/** How far from each end of a document its root's tags are looked for. */
const MARGIN = 2048;
/** An item of more steps than this has to be cut, which only the general lane can do. */
const STEPS_OF_LONG_ITEM = 8;

/** The text before and after the content of a root that has nothing to say itself, and the line of that root. */
interface Frame {
  readonly head: string;
  readonly tail: string;
  readonly line: number;
}

function frameOf(beginning: string, ending: string, options: TextOptions): Frame | undefined {
  const [head] = UP_TO_CONTENT.exec(beginning) ?? [];
  if (!head || !ending.includes("</")) return undefined;
  const tail = ending.slice(ending.lastIndexOf("</"));
  const root = tryGeneralLane(() => parseElements(head + tail, options, 1), undefined);
  return root && !root.isNil && !root.attributes.length ? { head, tail, line: root.line } : undefined;
}

function scanContent(read: ContentReader, content: string, options: TextOptions): unknown {
  const buffer = InputBuffer.borrow();
  buffer.setText(content);
  const value = read(buffer, limitOf(options, "depth"), options);
  const isWhole = buffer.at === buffer.length;
  buffer.release();
  return isWhole ? value : FAILED;
}

/** Returns nothing if the general lane has to read the document. */
export function scanDocument(
  plan: Plan,
  text: string,
  options: TextOptions,
): { readonly value: unknown; readonly line: number } | undefined {
  const read = contentReader(plan, options);
  const frame = read && frameOf(text.slice(0, MARGIN), text.slice(-MARGIN), options);
  if (!frame) return undefined;
  const content = text.slice(frame.head.length, -frame.tail.length);
  const value = uncountedIf(FAILED, () => scanContent(read, content, options));
  return value === FAILED ? undefined : { value, line: frame.line };
}

/** The same in steps, for a long document that is a list. `bytes` is valid UTF-8. */
export function* scanLongList(
  plan: Plan,
  bytes: Uint8Array,
  given: TextOptions,
): Steps<{ readonly list: LongListNode; readonly line: number } | undefined> {
  if (plan.kind !== "array" || interceptsInput(plan)) return undefined;
  const options = { ...given, limits: { ...given.limits, rows: Infinity } };
  const read = contentReader(planOf(listOf(plan.item.schema)), options);
  // A character that is cut is at the far side of its margin, and no part of the frame.
  const [beginning = "", ending = ""] = [bytes.subarray(0, MARGIN), bytes.subarray(-MARGIN)].map((margin) =>
    new TextDecoder("utf-8", { ignoreBOM: true }).decode(margin),
  );
  const frame = read && frameOf(beginning, ending, options);
  if (!frame) return undefined;

  const content = bytes.subarray(0, bytes.length - encodeText(frame.tail).length);
  const [lines, meter, stretches] = [new LineCounter(bytes), currentMeter(options), [] as Stretch[]];
  const filled = meter.count;
  for (let start = encodeText(frame.head).length; start < content.length; yield) {
    const piece = pieceAt(content, start, stepBytesOf(plan, options));
    const items = piece && scanContent(read, decodeUtf8(piece), options);
    if (!piece || items === FAILED) return void (meter.count = filled);
    stretches.push(stretchOf(plan, items as unknown[], piece, lines.lineAt(start), options));
    start += piece.length;
  }
  return { list: new LongListNode(stretches), line: frame.line };
}

/** Ends at an end tag with the name of its first element. Only scanning it shows whether that closes an item. */
function pieceAt(content: Uint8Array, start: number, step: number): Uint8Array | undefined {
  const room = content.subarray(start, start + step * STEPS_OF_LONG_ITEM);
  const name = room.indexOf(LESS_THAN) + 1;
  const end = endOfName(room, name);
  for (let at = room.indexOf(LESS_THAN, step); at >= 0; at = room.indexOf(LESS_THAN, at + 1)) {
    if (isEndTag(room, at, name, end)) return room.subarray(0, at + end - name + "</>".length);
  }
  return start + room.length === content.length ? room : undefined;
}

function stretchOf(plan: Plan, items: unknown[], piece: Uint8Array, line: number, options: TextOptions): Stretch {
  // Refinements and transforms change the items in place, so they can be given only once.
  const ungiven = [items];
  const parsePiece = () => parseElements(`<piece>${decodeUtf8(piece)}</piece>`, options, line);
  return {
    count: items.length,
    scan: () => ungiven.pop(),
    parse: () => treeOfElement(parsePiece(), plan, limitOf(options, "depth")) as ListNode,
  };
}
