// Writes rows that have no header: lists, one to a row, and scalars.
import type { Output } from "../bytes/output-buffer.js";
import type { CsvOptions } from "../core/options.js";
import { isLoose } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import type { RowPrinter } from "../rows/write-stream.js";
import { Items, type Node, Token } from "../tree/nodes.js";
import { writeItem } from "../write/collections.js";
import { writerOf } from "../write/writer.js";
import type { Writing } from "../write/context.js";
import { CellPrinter } from "./cells.js";
import { dialectOf } from "./dialect.js";
import type { Extent } from "./object-printer.js";
import { layoutOf } from "./layout.js";

export class BarePrinter implements RowPrinter {
  readonly #cells: CellPrinter;
  /** The scalars of a list that is short enough to be one row, as ServiceStack writes it. */
  readonly #shared: Node[] | undefined;
  #index = 0;

  constructor(
    readonly row: Plan,
    readonly extent: Extent,
    readonly writing: Writing,
    readonly output: Output,
  ) {
    const options: CsvOptions = writing.options;
    this.#cells = new CellPrinter(dialectOf(options), options, true);
    const isOneRow = layoutOf(row).kind === "scalars" && extent.count <= this.#cells.dialect.maxColumns;
    this.#shared = isOneRow ? [] : undefined;
  }

  add(value: unknown): void {
    const { row, writing } = this;
    const write = writerOf(row);
    const node = this.extent.isList
      ? writeItem(write, value, row, this.#index++, writing)
      : (write(value, writing) ?? null);
    if (this.#shared) this.#shared.push(node);
    else if (layoutOf(row).kind === "scalars") this.#line([node], () => row);
    else if (node instanceof Items && node.values.length)
      this.#line(node.values, (index) => node.plans?.[index] as Plan);
    else throw writing.error("Unrepresentable", "a row cannot be null or an empty list");
  }

  end(): void {
    if (this.#shared) this.#line(this.#shared, () => this.row);
  }

  #line(nodes: readonly (Node | undefined)[], planAt: (index: number) => Plan): void {
    this.#cells.checkWidth(nodes.length, this.writing);
    const texts = nodes.map((node, index) => this.#cells.item(node ?? null, planAt(index)));
    if (texts.length === 1 && !texts[0]) texts[0] = this.#loneNull(planAt(0));
    this.output.text(this.#cells.line(texts));
  }

  #loneNull(plan: Plan): string {
    const text = isLoose(plan) ? this.#cells.item(new Token("null"), plan) : this.#cells.lone(plan);
    if (text === undefined)
      throw this.writing.error("Unrepresentable", "null text alone in its row would be a blank line");
    return text;
  }
}
