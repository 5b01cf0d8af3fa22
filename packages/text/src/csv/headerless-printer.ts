// Writes rows that have no header: lists, one to a row, and scalars.
import type { OutputBuffer } from "../bytes/output-buffer.js";
import { hasMixedTypes } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import type { RowExtent, RowPrinter } from "../rows/write-stream.js";
import { tableLayoutOf } from "../table/layout.js";
import { ListNode, type Node, Token } from "../tree/nodes.js";
import { writeItem } from "../write/collections.js";
import type { WriteContext } from "../write/context.js";
import { writerOf } from "../write/writer.js";
import { CellPrinter } from "./cells.js";
import { csvDialectOf } from "./dialect.js";
import type { FastRow } from "./fast/write-row.js";
import { fastTextRow } from "./fast/write-texts.js";
import type { CsvOptions } from "./options.js";

export class HeaderlessRowPrinter implements RowPrinter {
  readonly #cells: CellPrinter;
  /** The scalars of a list that is short enough to be one row, as ServiceStack writes it. */
  readonly #shared: Node[] | undefined;
  readonly #fast: FastRow | undefined;
  #index = 0;

  constructor(
    readonly row: Plan,
    readonly extent: RowExtent,
    readonly context: WriteContext,
    readonly output: OutputBuffer,
  ) {
    const options: CsvOptions = context.options;
    this.#cells = new CellPrinter(csvDialectOf(options), options, true);
    const isOneRow = tableLayoutOf(row).kind === "scalars" && extent.count <= this.#cells.dialect.maxColumns;
    this.#shared = isOneRow ? [] : undefined;
    this.#fast = context.depth > 0 ? fastTextRow(row, this.#cells) : undefined;
  }

  add(value: unknown): void {
    const index = this.#index++;
    if (this.#fast?.(this.output, value)) return;
    const { row, context } = this;
    const write = writerOf(row);
    const node = this.extent.isList ? writeItem(write, value, row, index, context) : (write(value, context) ?? null);
    if (this.#shared) this.#shared.push(node);
    else if (tableLayoutOf(row).kind === "scalars") this.#line([node], () => row);
    else if (node instanceof ListNode && node.values.length)
      this.#line(node.values, (position) => node.plans?.[position] as Plan);
    else throw context.error("Unrepresentable", "a row cannot be null or an empty list");
  }

  end(): void {
    if (this.#shared) this.#line(this.#shared, () => this.row);
  }

  #line(nodes: readonly (Node | undefined)[], planAt: (index: number) => Plan): void {
    this.#cells.checkWidth(nodes.length, this.context);
    const texts = nodes.map((node, index) => this.#cells.item(node ?? null, planAt(index)));
    if (texts.length === 1 && !texts[0]) texts[0] = this.#loneNull(planAt(0));
    this.output.text(this.#cells.line(texts));
  }

  #loneNull(plan: Plan): string {
    const text = hasMixedTypes(plan) ? this.#cells.item(new Token("null"), plan) : this.#cells.loneEmptyCell(plan);
    if (text === undefined)
      throw this.context.error("Unrepresentable", "null text alone in its row would be a blank line");
    return text;
  }
}
