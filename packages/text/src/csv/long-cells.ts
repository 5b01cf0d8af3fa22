// The cells of a large row, which are printed in steps.
import { OutputBuffer } from "../bytes/output-buffer.js";
import type { Steps } from "../core/steps.js";
import { piecesOfText } from "../tree/long.js";

/** A cell with its quotes, or the steps that print it. */
export type CellText = string | Steps;

export function areAtHand(texts: readonly CellText[]): texts is readonly string[] {
  return texts.every((text) => typeof text === "string");
}

export function* printPieces(text: string, output: OutputBuffer): Steps {
  for (const piece of piecesOfText(text)) {
    output.text(piece);
    yield;
  }
}

/** Like `enclose`, for a text that is printed in steps. */
export function* encloseInSteps(print: (output: OutputBuffer) => Steps, quote: string, output: OutputBuffer): Steps {
  const code = quote.charCodeAt(0);
  const content = OutputBuffer.borrow();
  output.byte(code);
  for (const _ of print(content)) {
    moveDoubling(code, content, output);
    yield;
  }
  moveDoubling(code, content, output);
  output.byte(code);
  content.release();
}

function moveDoubling(quote: number, source: OutputBuffer, target: OutputBuffer): void {
  target.room(2 * source.at);
  const [from, to] = [source.bytes, target.bytes];
  let { at } = target;
  for (let index = 0; index < source.at; index++) if ((to[at++] = from[index] as number) === quote) to[at++] = quote;
  target.at = at;
  source.at = 0;
}
