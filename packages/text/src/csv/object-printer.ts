// Writes objects and dictionaries as rows under a header.
import type { OutputBuffer } from "../bytes/output-buffer.js";
import { allAtOnce, type Steps } from "../core/steps.js";
import { isDeclaredIn, keyText } from "../flat/fields.js";
import { namesVariant, writeFlat } from "../flat/write.js";
import { isDictionary } from "../plan/kinds.js";
import { spelledFieldNames } from "../plan/names.js";
import type { Plan } from "../plan/types.js";
import type { RowExtent, RowPrinter } from "../rows/write-stream.js";
import { columnPlan, type TableLayout, tableLayoutOf } from "../table/layout.js";
import { chosenColumnNames, columnHeadings, declaredColumnNames } from "../table/written-columns.js";
import { type Node, ObjectNode, TYPE_KEY, textOf } from "../tree/nodes.js";
import type { WriteContext } from "../write/context.js";
import type { DeferredCollections } from "../write/deferred.js";
import { CellPrinter } from "./cells.js";
import { csvDialectOf } from "./dialect.js";
import { type FastRow, fastCsvRow } from "./fast/write-row.js";
import { areAtHand, type CellText } from "./long-cells.js";
import type { CsvOptions } from "./options.js";
import { WrittenHeader } from "./written-header.js";

/** The text of each filled cell of a row, by the name of its column. */
type CellTexts = Map<string, CellText>;

/** The columns that a schema and the options settle, without a look at the rows. */
interface DeclaredColumns {
  readonly cells: CellPrinter;
  readonly fast: FastRow | undefined;
  readonly names: readonly string[];
  readonly header: WrittenHeader | undefined;
  readonly headerLine: string;
}

/** Where the first printer of a codec leaves its columns for the next ones. */
export interface SharedColumns {
  declared: DeclaredColumns | undefined;
}

/** How many rows a stream looks at to learn the columns of dictionaries. */
const SAMPLE = 1000;

export class ObjectRowPrinter implements RowPrinter {
  readonly #layout: TableLayout;
  readonly #cells: CellPrinter;
  readonly #fast: FastRow | undefined;
  #names: readonly string[] | undefined = undefined;
  #known = new Set<string>();
  /** The rows that wait until the columns are known. */
  #sample: CellTexts[] = [];
  #header: WrittenHeader | undefined = undefined;
  #index = 0;

  constructor(
    readonly row: Plan,
    readonly extent: RowExtent,
    readonly context: WriteContext,
    readonly output: OutputBuffer,
    shared?: SharedColumns,
  ) {
    const options: CsvOptions = context.options;
    const { fields, entry } = (this.#layout = tableLayoutOf(row));
    if (shared?.declared) {
      const { cells, fast, names, header, headerLine } = shared.declared;
      this.#cells = cells;
      this.#fast = fast;
      this.#names = names;
      this.#header = header;
      output.text(headerLine);
      return;
    }
    this.#cells = new CellPrinter(csvDialectOf(options), options, options.headers === false);
    const declared = chosenColumnNames(row, options) ?? (entry ? undefined : declaredColumnNames(row, context));
    const headerLine = declared && this.#start(declared);
    const columns = entry ? undefined : this.#names?.map((name) => fields.find((field) => field.name === name));
    this.#fast = columns?.every((field) => field !== undefined)
      ? fastCsvRow(row, columns, this.#cells, context.depth - 1)
      : undefined;
    if (shared && declared && headerLine)
      shared.declared = { cells: this.#cells, fast: this.#fast, names: declared, header: this.#header, headerLine };
  }

  add(value: unknown, deferred?: DeferredCollections): Steps | undefined {
    const { output } = this;
    const [start, index] = [output.at, this.#index++];
    if (deferred) return this.#addLarge(value, index, deferred);
    if (this.#fast?.(output, value) && !this.#header?.lookalike.matches(output.bytes, start, output.at))
      return undefined;
    output.at = start;
    if (this.extent.isList) this.context.path.push(index);
    return this.#addTree(writeFlat(this.row, value, this.context));
  }

  *#addLarge(value: unknown, index: number, deferred: DeferredCollections): Steps {
    const { context } = this;
    if (this.extent.isList) context.path.push(index);
    context.deferrer = deferred;
    const node = writeFlat(this.row, value, context);
    context.deferrer = undefined;
    yield* deferred.fill(node, this.#cells.options.columns ? Infinity : this.#cells.dialect.maxColumns);
    yield* this.#addTree(node, deferred) ?? [];
  }

  /** Also takes the row's index off the path. */
  #addTree(node: Node | undefined, deferred?: DeferredCollections): Steps | undefined {
    const cells = this.#cellsOf(node, deferred);
    const rest = this.#names ? this.#print(cells) : void this.#sample.push(cells);
    if (this.extent.isList) this.context.path.pop();
    return this.#sample.length >= SAMPLE && this.extent.count === Infinity ? this.flush() : rest;
  }

  end(): void {
    allAtOnce(this.flush());
  }

  *flush(): Steps {
    if (this.#names) return;
    const { row } = this;
    const found = new Set(declaredColumnNames(row, this.context));
    for (const cells of this.#sample) {
      for (const name of cells.keys()) found.add(name);
      yield;
    }
    const names = [...found];
    // ServiceStack sorts the columns of dictionaries of text.
    const sorts = this.extent.isList && isDictionary(row) && row.value.kind === "string";
    this.#start(
      sorts
        ? names.sort((a, b) => Number(a.toLowerCase() > b.toLowerCase()) - Number(a.toLowerCase() < b.toLowerCase()))
        : names,
    );
    for (const cells of this.#sample.splice(0)) {
      yield* this.#print(cells) ?? [];
      yield;
    }
  }

  /** Writes the header, if there is to be one, and returns its line. */
  #start(names: readonly string[]): string | undefined {
    const { options, dialect } = this.#cells;
    this.#cells.checkWidth(names.length, this.context);
    this.#names = names;
    this.#known = new Set(names);
    if (options.headers === false || !names.length) return undefined;
    const headings = columnHeadings(this.row, names, options);
    const texts = this.#cells.lineCells(headings.map((heading) => this.#cells.heading(heading)));
    if (dialect.forPeople && this.extent.isList) this.#header = new WrittenHeader(texts, dialect);
    const line = this.#cells.line(texts);
    this.output.text(line);
    return line;
  }

  #cellsOf(node: Node | undefined, deferred: DeferredCollections | undefined): CellTexts {
    const { context } = this;
    if (!(node instanceof ObjectNode)) throw context.error("Unrepresentable", "a row cannot be null or absent");
    const fields = node.plan?.kind === "object" ? node.plan.fields : [];
    const spelled = spelledFieldNames(fields, context.options.textCase);
    const cells: CellTexts = new Map();
    let next = 0;
    for (const [index, part = null] of node.values.entries()) {
      const plan = node.plans?.[index];
      if (!plan) {
        if (namesVariant(this.row, context)) cells.set(TYPE_KEY, this.#cells.heading(textOf(part) ?? ""));
        continue;
      }
      const name = keyText(node, index);
      const field = isDeclaredIn(node, index) ? fields[(next = spelled.indexOf(name, next))] : undefined;
      context.path.push(field?.key ?? name);
      const steps = deferred && this.#cells.inSteps(part, plan, deferred, this.output);
      cells.set(field?.name ?? name, steps ?? this.#cells.field(part, plan, field !== undefined, context));
      context.path.pop();
    }
    return cells;
  }

  #print(cells: CellTexts): Steps | undefined {
    const { context, row } = this;
    const { fields, entry } = this.#layout;
    const { options, dialect } = this.#cells;
    const names = this.#names ?? [];
    const stray = entry && !options.columns ? [...cells.keys()].find((name) => !this.#known.has(name)) : undefined;
    if (stray !== undefined) {
      throw context.error(
        "Unrepresentable",
        `"${stray}" is in none of the first ${SAMPLE} rows, which gave the header; set the option columns`,
      );
    }
    if (!names.length) {
      if (this.extent.isList) throw context.error("Unrepresentable", "rows without columns could not be counted");
      if (options.sentAs === "response") throw context.error("Unrepresentable", "an empty body is no response at all");
      return undefined;
    }
    const texts = names.map((name) => cells.get(name) ?? "");
    if (!areAtHand(texts)) return this.#cells.lineInSteps(texts, this.output);
    if (texts.length > 1 || texts[0]) return this.#line(this.#header?.setApart(texts, context) ?? texts);
    const field = fields.find(({ name }) => name === names[0]);
    const plan = field ? columnPlan(row, field) : entry;
    // A preprocess would be given `""` for an absent value, so that takes an empty cell more.
    return this.#line([(plan?.zodParts.preprocess ? undefined : this.#cells.loneEmptyCell(plan)) ?? dialect.separator]);
  }

  #line(texts: readonly string[]): undefined {
    this.output.text(this.#cells.line(texts));
  }
}
