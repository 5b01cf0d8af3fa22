// The cells of one column, as programs write them.
import { POINT } from "../bytes/ascii.js";
import type { InputBuffer } from "../bytes/input-buffer.js";
import { parseJsv } from "../jsv/parse.js";
import { hasMixedTypes, isRequired, takesText } from "../plan/inspect.js";
import { isScalar } from "../plan/kinds.js";
import type { Plan } from "../plan/types.js";
import { BLANK, Cell, type Node } from "../tree/nodes.js";
import type { SpreadsheetOptions } from "./options.js";
import type { TableCell } from "./record.js";

/** A cell with two interpretations, between which another cell may decide. */
export const AMBIGUOUS: unique symbol = /* @__PURE__ */ Symbol("ambiguous");

/** Whether the fast lane may take a filled cell, which it has scanned as `value`. It may move the buffer's position. */
export type CellGuard = (input: InputBuffer, start: number, end: number, value: unknown) => boolean;

export class ColumnReader {
  /** The byte of the decimal mark, or -1 while that is not known, or is the separator too. */
  mark = POINT;
  /** If there is one, a row goes to the general lane unless a scanner and then this take its cell. */
  guard: CellGuard | undefined = undefined;
  readonly holdsNestedText: boolean;
  readonly takesEmptyText: boolean;
  readonly #missing: readonly string[] | undefined;

  constructor(
    readonly plan: Plan | undefined,
    readonly options: SpreadsheetOptions,
  ) {
    this.holdsNestedText = plan !== undefined && !isScalar(plan) && !hasMixedTypes(plan);
    this.takesEmptyText = !plan || takesText(plan, "") || plan.zodParts.preprocess !== undefined;
    this.#missing = plan && this.takesEmptyText && isRequired(plan) ? undefined : options.missing;
  }

  /** Interprets a cell. If it `learns`, the cell may show how the others are to be read. */
  interpret(cell: TableCell, learns: boolean): Node | typeof AMBIGUOUS {
    if (typeof cell === "object") return this.#missing?.includes(cell.text) ? BLANK : cell.nodeFor(this.plan);
    return cell === undefined || this.#missing?.includes(cell.trim()) ? BLANK : this.interpretText(cell, learns);
  }

  /** What an ambiguous cell will be once `interpret` learns from it, if the cell settles that by itself. */
  foresee(_cell: string): Node | typeof AMBIGUOUS {
    return AMBIGUOUS;
  }

  protected interpretText(text: string, _learns: boolean): Node | typeof AMBIGUOUS {
    return text === "" && !this.takesEmptyText ? BLANK : new Cell(text, parseJsv);
  }
}
