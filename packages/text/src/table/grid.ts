// Puts the cells of a record under their columns, as the tree of a row.
import { excerpt, type Path, type TextError, textError } from "../core/errors.js";
import { parseJsv } from "../jsv/parse.js";
import { isRequired } from "../plan/inspect.js";
import type { Field, Plan } from "../plan/types.js";
import { BLANK, Cell, isTypeKey, ListNode, type Node, ObjectNode } from "../tree/nodes.js";
import { AMBIGUOUS, ColumnReader } from "./column.js";
import { headingFinder, type TableHead } from "./header.js";
import { columnPlan, mayBeEmpty, type TableLayout, tableLayoutOf } from "./layout.js";
import type { SpreadsheetOptions } from "./options.js";
import { shownText, type TableCell, type TableDialect, type TableRecord } from "./record.js";

/** A column whose cells are read. */
export interface ColumnSlot {
  readonly position: number;
  readonly heading: string;
  readonly field: Field | undefined;
  readonly column: ColumnReader;
}

export type CellNodes = (Node | undefined | typeof AMBIGUOUS)[];

// A heading occurs once in the file, but as a key it is checked and stored for every row, so its length is bounded.
const LONGEST_KEY = 1024;

export class TableGrid {
  readonly slots: ColumnSlot[] = [];
  readonly dialect: TableDialect;
  readonly layout: TableLayout;
  /** How many cells a row may fill. */
  readonly width: number;
  readonly #keys: Node[] = [];
  /** Columns that have no heading to be the key of an entry. */
  readonly #nameless = new Set<number>();
  readonly #fieldHeadings = new Map<unknown, string>();
  readonly #otherHeadings = new Set<unknown>();
  readonly #skipsEmptyRows: boolean;

  constructor(
    readonly row: Plan,
    head: TableHead,
    readonly options: SpreadsheetOptions,
  ) {
    this.dialect = head.dialect;
    this.layout = tableLayoutOf(row);
    const hasHeadings = this.layout.kind === "members";
    this.width = hasHeadings ? head.headings.length : Infinity;
    this.#skipsEmptyRows = hasHeadings && this.dialect.forPeople && !mayBeEmpty(row);
    if (hasHeadings) this.#assign(head);
  }

  isBlank({ cells }: TableRecord): boolean {
    const isEmpty = (cell: TableCell): boolean => cell === undefined;
    if (cells.length > 1) return this.#skipsEmptyRows && cells.every(isEmpty);
    return (
      isEmpty(cells[0]) ||
      (this.dialect.forPeople &&
        this.slots.length > 1 &&
        this.layout.kind === "members" &&
        /^\s+$/.test(shownText(cells[0])))
    );
  }

  /** The error for a record that is malformed, or has a filled cell without a heading. */
  syntaxErrorOf({ cells, line, syntaxError }: TableRecord): TextError | undefined {
    if (syntaxError || (cells.length <= this.width && !this.#nameless.size)) return syntaxError;
    const at = cells.findIndex((cell, position) => cell && (position >= this.width || this.#nameless.has(position)));
    if (at < 0) return undefined;
    const { separator } = this.dialect;
    const hint = separator ? `; is there a ${JSON.stringify(separator)} in a cell without quotes?` : "";
    return textError("Syntax", `cell ${at + 1} is filled, but has no heading${hint}`, {
      line,
      value: excerpt(shownText(cells[at])),
    });
  }

  /** Interprets each cell, which may decide its column's convention. A short row is not padded, to bound its cost. */
  cellNodesOf({ cells }: TableRecord): CellNodes {
    const count = this.layout.kind === "members" ? this.slots.length : cells.length;
    const cellNodes: CellNodes = [];
    for (let index = 0; index < count; index++) {
      const { position, column } = this.#slotAt(index);
      const at = this.layout.kind === "scalars" ? index : position;
      if (at >= cells.length && !this.dialect.omitsEmptyCells) break;
      cellNodes.push(column.interpret(cells[at], true));
    }
    return cellNodes;
  }

  /** Retries the ambiguous cells, and returns whether none is left. With `isForced`, those left become errors. */
  resolveAmbiguous(cellNodes: CellNodes, { cells }: TableRecord, isForced: boolean): boolean {
    for (let index = cellNodes.indexOf(AMBIGUOUS); index >= 0; index = cellNodes.indexOf(AMBIGUOUS, index + 1)) {
      const { position, column } = this.#slotAt(index);
      const cell = cells[this.layout.kind === "scalars" ? index : position] as string;
      const part = column.interpret(cell, false);
      if (part === AMBIGUOUS && !isForced) return false;
      cellNodes[index] = part === AMBIGUOUS ? column.ambiguityError(cell) : part;
    }
    return true;
  }

  /** The rows that a record makes: one, unless each cell is a row. */
  treesOf(cellNodes: CellNodes): (Node | undefined)[] {
    const nodes = cellNodes as (Node | undefined)[];
    if (this.layout.kind === "members") {
      const keys = this.#keys;
      return [new ObjectNode(nodes.length < keys.length ? keys.slice(0, nodes.length) : keys, nodes)];
    }
    // An item cannot be left out, so an empty one is null.
    const items = nodes.map((node, index) => {
      const { plan } = this.#slotAt(index).column;
      return node === BLANK && plan && !isRequired(plan) ? null : node;
    });
    return this.layout.kind === "items" ? [new ListNode(items)] : items;
  }

  /** The heading above the field that a path within a row leads to. */
  columnOf([step, inner]: Path): string | undefined {
    const name = this.row.kind === "object" && step === this.row.flattened?.key ? inner : step;
    if (this.layout.kind !== "members" || name === undefined) return undefined;
    return this.#fieldHeadings.get(step) ?? (this.#otherHeadings.has(name) ? String(name) : undefined);
  }

  /** The name of the cell that a path within a row leads to, where cells have names. */
  cellOf(path: Path, line: number): string | undefined {
    const heading = this.columnOf(path);
    const position =
      this.layout.kind === "items" ? path[0] : this.slots.find((slot) => slot.heading === heading)?.position;
    return typeof position === "number" ? this.dialect.cellName?.(position, line) : undefined;
  }

  #slotAt(index: number): ColumnSlot {
    const { row, layout, slots } = this;
    const position = layout.kind === "scalars" ? 0 : index;
    while (slots.length <= position) {
      const plan =
        layout.kind === "scalars"
          ? row
          : row.kind === "tuple"
            ? (row.items[slots.length] ?? row.rest)
            : "item" in row
              ? row.item
              : undefined;
      slots.push({
        position: slots.length,
        heading: "",
        field: undefined,
        column: new ColumnReader(plan, this.dialect, this.options),
      });
    }
    return slots[position] as ColumnSlot;
  }

  #assign({ headings, line }: TableHead): void {
    const { row, layout, options } = this;
    const { fields, entry, key: keyPlan } = layout;
    const find = headingFinder(layout, options);
    const isGiven = options.columns !== undefined;
    const takesOthers =
      entry !== undefined || row.zodParts.preprocess !== undefined || (row.kind === "object" && row.strict);
    const taken = new Set<string>();
    const exact = new Set(headings);

    headings.forEach((heading, position) => {
      if (isGiven && !heading) return;
      const index = find(heading ?? "");
      let field: Field | undefined = fields[index ?? -1];
      if (index !== undefined && !field) return;
      // Beside its exact spelling, another spelling of a field's name is an entry.
      if (field && entry && field.name !== heading && exact.has(field.name)) field = undefined;
      if (heading === undefined && !field && (!entry || taken.has(""))) {
        if (entry) this.#nameless.add(position);
        return;
      }
      const name = field?.name ?? heading ?? "";
      if (!field && !takesOthers && !(row.kind === "union" && isTypeKey(name))) return;
      if (!field && name.length > LONGEST_KEY) {
        const message = `a heading that is a key may have at most ${LONGEST_KEY} characters`;
        throw textError("CellTooLarge", message, { line, column: heading });
      }
      if (taken.has(name)) {
        throw textError("Syntax", `two columns stand for ${JSON.stringify(excerpt(name))}; rename or remove one`, {
          line,
          column: heading,
        });
      }
      taken.add(name);
      if (field) this.#fieldHeadings.set(field.key, heading ?? "");
      else this.#otherHeadings.add(name);
      const plan = row.zodParts.preprocess
        ? undefined
        : field
          ? columnPlan(row, field)
          : row.kind === "union"
            ? undefined
            : entry;
      this.slots.push({
        position,
        heading: heading ?? "",
        field,
        column: new ColumnReader(plan, this.dialect, options),
      });
      this.#keys.push(keyPlan ? new Cell(name, parseJsv) : name);
    });
  }
}
