// The text of written cells, and of the line that they make.

import { printJsv } from "../jsv/print.js";
import { takesText } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import { localeOptionOf } from "../table/locale-option.js";
import { fieldCellText } from "../table/written-columns.js";
import { cellText } from "../tree/cell-text.js";
import { type Node, Token } from "../tree/nodes.js";
import type { WriteContext } from "../write/context.js";
import { addFormulaGuard, type CsvDialect, enclose, quoteCell } from "./dialect.js";
import type { CsvOptions } from "./options.js";

export class CellPrinter {
  /** Whether numbers are written as in JSV. */
  readonly hasPlainNumbers: boolean;
  #isAtStart = true;

  /** @param isHeaderless Whether there is no header, so that a reader looks for the separator among the cells. */
  constructor(
    readonly dialect: CsvDialect,
    readonly options: CsvOptions,
    readonly isHeaderless: boolean,
  ) {
    this.hasPlainNumbers = options.decimal !== "," && (!dialect.forPeople || dialect.separator === ",");
  }

  /** A field, which is empty if it is absent. */
  field(node: Node, plan: Plan, isDeclared: boolean, context: WriteContext): string {
    const text = fieldCellText(node, plan, isDeclared, context);
    return text === undefined ? "" : this.#finish(text, node, plan);
  }

  /** An item of a list, which is empty if it is null. */
  item(node: Node, plan: Plan): string {
    return node === null ? "" : this.#finish(cellText(node, plan, printJsv), node, plan);
  }

  heading(text: string): string {
    return quoteCell(this.dialect.forPeople ? addFormulaGuard(text) : text, this.dialect, true);
  }

  /** Excel takes a file that begins with a bare `ID` for SYLK. */
  lineCells(texts: readonly string[]): readonly string[] {
    const isSylk = this.#isAtStart && this.dialect.forPeople && !this.options.bom && texts[0]?.startsWith("ID");
    return isSylk ? texts.with(0, enclose(texts[0] as string, this.dialect.quote)) : texts;
  }

  line(texts: readonly string[]): string {
    const cells = this.lineCells(texts);
    this.#isAtStart = false;
    return cells.join(this.dialect.separator) + (this.options.lineEnd ?? "\r\n");
  }

  /** Throws for a row that is too wide to be read back under the same limits. */
  checkWidth(count: number, context: WriteContext): void {
    const { maxColumns } = this.dialect;
    if (count <= maxColumns) return;
    throw context.error("Unrepresentable", `there are more than the ${maxColumns} columns that limits.columns allows`);
  }

  /** The text for an empty cell that is alone in its row, which would otherwise be a blank line. */
  loneEmptyCell(plan: Plan | undefined): string | undefined {
    return plan && !takesText(plan, "") ? this.dialect.quote.repeat(2) : undefined;
  }

  #finish(text: string, node: Node, plan: Plan): string {
    const isNumber = localeOptionOf(plan) === "decimal";
    const isText = typeof node === "string" || (node instanceof Token && node.quoted);
    const isLocal = isNumber && !this.hasPlainNumbers;
    const spelled = isLocal ? localNumber(text, this.options.decimal ?? ".", plan.kind === "number") : text;
    return quoteCell(
      isText && !isNumber && this.dialect.forPeople ? addFormulaGuard(spelled) : spelled,
      this.dialect,
      this.isHeaderless,
    );
  }
}

/** Writes a number with the given decimal mark, and so that its fraction cannot be taken for a group of thousands. */
function localNumber(text: string, decimal: string, mayPad: boolean): string {
  const padded = mayPad && /^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text;
  return padded.replace(".", decimal);
}
