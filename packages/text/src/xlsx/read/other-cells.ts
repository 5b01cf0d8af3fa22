// The typed cells that hold neither a number nor a date.
import { parseJsv } from "../../jsv/parse.js";
import type { TypedCell } from "../../table/record.js";
import { BLANK, Cell, InvalidToken, type Node } from "../../tree/nodes.js";
import type { XlsxOptions } from "../options.js";

function booleanCell(text: string): TypedCell {
  const [shown, literal] = [new Cell(text, parseJsv), new Cell(text.toLowerCase(), parseJsv)];
  return { type: "boolean", text, nodeFor: (plan) => (plan?.kind === "string" ? shown : literal) };
}

export const TRUE_CELL: TypedCell = /* @__PURE__ */ booleanCell("TRUE");
export const FALSE_CELL: TypedCell = /* @__PURE__ */ booleanCell("FALSE");

/** Holds nothing, but keeps its row from being skipped as blank. */
export const PLACEHOLDER_CELL: TypedCell = { type: "error", text: "", nodeFor: () => BLANK };

/** A cell that has no value for any column. */
export class FaultyCell implements TypedCell {
  readonly type = "error";

  constructor(
    readonly text: string,
    readonly reason: string,
  ) {}

  nodeFor(): Node {
    return new InvalidToken(this.text, this.reason);
  }
}

/** An error that the option `missing` lists is left as text, which the table then treats as any such mark. */
export function errorValueCell(text: string, { missing }: XlsxOptions): TypedCell | string {
  if (missing?.includes(text)) return text;
  return new FaultyCell(text, "this cell holds an error; if that stands for no value, set the option missing");
}

export function uncalculatedCell(formula: string): TypedCell {
  const remedy = "open the workbook in a spreadsheet program and save it";
  return new FaultyCell(`=${formula}`, `this formula has never been calculated; ${remedy}`);
}
