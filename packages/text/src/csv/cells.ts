// The text of written cells, and of the line that they make.
import type { OutputBuffer } from "../bytes/output-buffer.js";
import type { Steps } from "../core/steps.js";
import { printInSteps } from "../fast/long-write.js";
import { printJsv } from "../jsv/print.js";
import { cellSyntaxOf } from "../jsv/syntax.js";
import { takesText } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import { localeOptionOf } from "../table/locale-option.js";
import { fieldCellText } from "../table/written-columns.js";
import { cellText } from "../tree/cell-text.js";
import { isLongString } from "../tree/long.js";
import { ListNode, type Node, ObjectNode, Token } from "../tree/nodes.js";
import type { WriteContext } from "../write/context.js";
import type { DeferredCollections } from "../write/deferred.js";
import { addFormulaGuard, type CsvDialect, enclose, needsQuotes, quoteCell } from "./dialect.js";
import { type CellText, encloseInSteps, printPieces } from "./long-cells.js";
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

  /** The steps that print a cell of a large row, unless it is a short scalar. */
  inSteps(node: Node, plan: Plan, deferred: DeferredCollections, output: OutputBuffer): Steps | undefined {
    const { dialect } = this;
    if (node instanceof ListNode || node instanceof ObjectNode) {
      const syntax = cellSyntaxOf(this.options);
      return encloseInSteps((content) => printInSteps(node, syntax, deferred, content), dialect.quote, output);
    }
    if (!isLongString(node) || localeOptionOf(plan) === "decimal" || this.#isSylk(node)) return undefined;
    const bare = cellText(node, plan, printJsv);
    const text = dialect.forPeople ? addFormulaGuard(bare) : bare;
    if (!needsQuotes(text, dialect, this.isHeaderless)) return printPieces(text, output);
    return encloseInSteps((content) => printPieces(text, content), dialect.quote, output);
  }

  heading(text: string): string {
    return quoteCell(this.dialect.forPeople ? addFormulaGuard(text) : text, this.dialect, true);
  }

  lineCells(texts: readonly string[]): readonly string[] {
    return this.#isSylk(texts[0]) ? texts.with(0, enclose(texts[0] as string, this.dialect.quote)) : texts;
  }

  line(texts: readonly string[]): string {
    const cells = this.lineCells(texts);
    this.#isAtStart = false;
    return cells.join(this.dialect.separator) + (this.options.lineEnd ?? "\r\n");
  }

  *lineInSteps(texts: readonly CellText[], output: OutputBuffer): Steps {
    for (const [at, text] of texts.entries()) {
      if (at) output.text(this.dialect.separator);
      if (typeof text === "string") output.text(at ? text : this.lineCells([text]).join());
      else yield* text;
      yield;
    }
    output.text(this.line([]));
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

  /** Excel takes a file that begins with a bare `ID` for SYLK. */
  #isSylk(first: string | undefined): boolean {
    return this.#isAtStart && this.dialect.forPeople && !this.options.bom && first?.startsWith("ID") === true;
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
