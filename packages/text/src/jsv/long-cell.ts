import { readLongPart } from "#fast-nested";
import { encodeText } from "../bytes/encode.js";
import type { LongCellReader } from "../read/context.js";
import { JSV_SYNTAX } from "./syntax.js";

export const readLongCell: LongCellReader = (plan, cell, context, read) => {
  if (cell.parse !== JSV_SYNTAX.parse) return read(cell, context);
  // What is not JSV may still be text, or a list of it.
  const later = context.fork();
  return readLongPart(plan, encodeText(cell.text), JSV_SYNTAX, context, () => read(cell, later)) ?? read(cell, context);
};
