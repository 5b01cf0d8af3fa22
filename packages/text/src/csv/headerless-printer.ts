// Writes rows that have no header: lists, one to a row, and scalars.
import type { OutputBuffer } from "../bytes/output-buffer.js";
import { allAtOnce, type Steps } from "../core/steps.js";
import { hasMixedTypes } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import type { RowExtent, RowPrinter } from "../rows/write-stream.js";
import { tableLayoutOf } from "../table/layout.js";
import { ListNode, type Node, Token } from "../tree/nodes.js";
import { writeItem } from "../write/collections.js";
import type { WriteContext } from "../write/context.js";
import type { DeferredCollections } from "../write/deferred.js";
import { writerOf } from "../write/writer.js";
import { CellPrinter } from "./cells.js";
import { csvDialectOf } from "./dialect.js";
import type { FastRow } from "./fast/write-row.js";
import { fastTextRow } from "./fast/write-texts.js";
import { areAtHand, type CellText } from "./long-cells.js";
import type { CsvOptions } from "./options.js";

export class HeaderlessRowPrinter implements RowPrinter {
  readonly #cells: CellPrinter;
  /** The scalars of a list that is short enough to be one row, as ServiceStack writes it. */
  #shared: CellText[] | undefined;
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

  add(value: unknown, deferred?: DeferredCollections): Steps | undefined {
    const index = this.#index++;
    if (deferred) return this.#addLarge(value, index, deferred);
    return this.#fast?.(this.output, value) ? undefined : this.#addTree(this.#treeOf(value, index));
  }

  *flush(): Steps {
    if (this.#shared) yield* this.#line(this.#shared, this.row) ?? [];
    this.#shared = undefined;
  }

  end(): void {
    allAtOnce(this.flush());
  }

  *#addLarge(value: unknown, index: number, deferred: DeferredCollections): Steps {
    this.context.deferrer = deferred;
    const node = this.#treeOf(value, index);
    this.context.deferrer = undefined;
    if (tableLayoutOf(this.row).kind === "items") yield* deferred.fill(node, this.#cells.dialect.maxColumns);
    yield* this.#addTree(node, deferred) ?? [];
  }

  #treeOf(value: unknown, index: number): Node {
    const { row, context } = this;
    const write = writerOf(row);
    return this.extent.isList ? writeItem(write, value, row, index, context) : (write(value, context) ?? null);
  }

  #addTree(node: Node, deferred?: DeferredCollections): Steps | undefined {
    const { row, context } = this;
    const textOfCell = (cell: Node, plan: Plan): CellText =>
      (deferred && this.#cells.inSteps(cell, plan, deferred, this.output)) ?? this.#cells.item(cell, plan);
    if (this.#shared) return void this.#shared.push(textOfCell(node, row));
    if (tableLayoutOf(row).kind === "scalars") return this.#line([textOfCell(node, row)], row);
    if (!(node instanceof ListNode && node.values.length))
      throw context.error("Unrepresentable", "a row cannot be null or an empty list");
    const plans = node.plans as Plan[];
    const texts = node.values.map((cell, at) => textOfCell(cell ?? null, plans[at] as Plan));
    return this.#line(texts, plans[0] as Plan);
  }

  #line(texts: CellText[], planOfFirst: Plan): Steps | undefined {
    this.#cells.checkWidth(texts.length, this.context);
    if (texts.length === 1 && !texts[0]) texts[0] = this.#loneNull(planOfFirst);
    if (!areAtHand(texts)) return this.#cells.lineInSteps(texts, this.output);
    this.output.text(this.#cells.line(texts));
    return undefined;
  }

  #loneNull(plan: Plan): string {
    const text = hasMixedTypes(plan) ? this.#cells.item(new Token("null"), plan) : this.#cells.loneEmptyCell(plan);
    if (text === undefined)
      throw this.context.error("Unrepresentable", "null text alone in its row would be a blank line");
    return text;
  }
}
