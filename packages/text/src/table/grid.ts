// Puts the cells of a record under their columns, as the tree of a row.
import { excerpt, type TextError, type TextIssue, textError } from "../core/errors.js";
import { parseJsv } from "../jsv/parse.js";
import { isRequired } from "../plan/inspect.js";
import { isScalar } from "../plan/kinds.js";
import type { Field, Plan } from "../plan/types.js";
import { BLANK, Cell, isTypeKey, ListNode, type Node, ObjectNode } from "../tree/nodes.js";
import { type AMBIGUOUS, ColumnReader } from "./column.js";
import type { TableHead } from "./header.js";
import { fieldFinder, withMarginHeadings } from "./headings.js";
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
  #slotsByKey: ReturnType<typeof slotsByKey> | undefined = undefined;
  readonly #skipsEmptyRows: boolean;
  /** Where notes begin, to the right of a sheet's header. No stray separator can have put a cell there. */
  readonly #margin: number;

  constructor(
    readonly row: Plan,
    head: TableHead,
    readonly options: SpreadsheetOptions,
    readonly columnFor = (plan: Plan | undefined) => new ColumnReader(plan, options),
  ) {
    this.dialect = head.dialect;
    this.layout = tableLayoutOf(row);
    const hasHeadings = this.layout.kind === "fields";
    const hasMargin = this.dialect.omitsEmptyCells && head.header && !this.layout.entry;
    const headings = hasMargin ? withMarginHeadings(head.headings, this.layout) : head.headings;
    this.width = hasHeadings ? headings.length : Infinity;
    this.#margin = hasMargin ? head.headings.length : Infinity;
    this.#skipsEmptyRows = hasHeadings && this.dialect.forPeople && !mayBeEmpty(row);
    if (hasHeadings) this.#assign({ ...head, headings });
  }

  isBlank({ cells }: TableRecord): boolean {
    const isEmpty = (cell: TableCell): boolean => cell === undefined;
    if (cells.length > this.#margin) return cells.slice(0, this.#margin).every(isEmpty);
    if (cells.length > 1) return this.#skipsEmptyRows && cells.every(isEmpty);
    return (
      isEmpty(cells[0]) ||
      (this.dialect.forPeople &&
        this.slots.length > 1 &&
        this.layout.kind === "fields" &&
        /^\s+$/.test(shownText(cells[0])))
    );
  }

  /** The error for a record that is malformed, or has a filled cell without a heading. */
  syntaxErrorOf({ cells, line, syntaxError }: TableRecord): TextError | undefined {
    if (syntaxError || this.#margin < Infinity || (cells.length <= this.width && !this.#nameless.size))
      return syntaxError;
    const at = cells.findIndex((cell, position) => cell && (position >= this.width || this.#nameless.has(position)));
    if (at < 0) return undefined;
    const { separator } = this.dialect;
    const hint = separator ? `; is there a ${JSON.stringify(separator)} in a cell without quotes?` : "";
    const remedy =
      separator && this.width === 1 ? " If the file has one column, set the option separator to one that it lacks" : "";
    return textError("Syntax", `cell ${at + 1} is filled, but has no heading${hint}${remedy}`, {
      line,
      value: excerpt(shownText(cells[at])),
    });
  }

  /** Interprets each cell, which may decide its column's convention. A short row is not padded, to bound its cost. */
  cellNodesOf({ cells }: TableRecord): CellNodes {
    const count = this.layout.kind === "fields" ? this.slots.length : cells.length;
    const cellNodes: CellNodes = [];
    for (let index = 0; index < count; index++) {
      const at = this.positionAt(index);
      if (at >= cells.length && !this.dialect.omitsEmptyCells) break;
      cellNodes.push(this.slotAt(index).column.interpret(cells[at], true));
    }
    return cellNodes;
  }

  /** The rows that a record makes: one, unless each cell is a row. */
  treesOf(cellNodes: CellNodes): (Node | undefined)[] {
    const nodes = cellNodes as (Node | undefined)[];
    if (this.layout.kind === "fields") {
      const keys = this.#keys;
      return [new ObjectNode(nodes.length < keys.length ? keys.slice(0, nodes.length) : keys, nodes)];
    }
    // An item cannot be left out, so an empty one is null.
    const items = nodes.map((node, index) => {
      const { plan } = this.slotAt(index).column;
      return node === BLANK && plan && !isRequired(plan) ? null : node;
    });
    return this.layout.kind === "items" ? [new ListNode(items)] : items;
  }

  /** Names the column of an issue within a row, and quotes its cell as the file has it. */
  describe({ path, value }: TextIssue, { cells, line }: TableRecord): Partial<TextIssue> {
    const isEntry = this.row.kind === "object" && path[0] === this.row.flattened?.key;
    const named = this.layout.kind === "fields" ? this.slots : [];
    const { fields, others } = (this.#slotsByKey ??= slotsByKey(named));
    const slot = fields.get(path[0]) ?? others.get(path[isEntry ? 1 : 0]);
    const position = this.layout.kind === "items" ? path[0] : slot?.position;
    if (typeof position !== "number") return {};
    const isWholeCell = value !== undefined && path.length === (isEntry ? 2 : 1);
    const cell = this.dialect.cellName?.(position, line);
    return {
      column: slot?.heading,
      value: isWholeCell ? excerpt(shownText(cells[position])) : value,
      ...(cell && { cell }),
    };
  }

  unreadPositions(): number[] {
    const read = new Set(this.slots.map(({ position }) => position));
    return Array.from({ length: this.width < Infinity ? this.width : 0 }, (_, position) => position).filter(
      (position) => !read.has(position),
    );
  }

  /** Where in its record the cell of a node stands. */
  positionAt(index: number): number {
    return this.layout.kind === "scalars" ? index : this.slotAt(index).position;
  }

  slotAt(index: number): ColumnSlot {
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
        column: this.columnFor(plan),
      });
    }
    return slots[position] as ColumnSlot;
  }

  #assign({ headings, line }: TableHead): void {
    const { row, layout, options } = this;
    const { fields, entry, key: keyPlan } = layout;
    const indexes = fieldFinder(layout, options)(headings);
    const isGiven = options.columns !== undefined;
    const takesOthers =
      entry !== undefined || row.zodParts.preprocess !== undefined || (row.kind === "object" && row.strict);
    const taken = new Set<string>();
    const exact = new Set(entry && headings);

    headings.forEach((heading, position) => {
      if (isGiven && !heading) return;
      const index = indexes[position];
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
        throw textError(
          "Syntax",
          `two columns stand for ${JSON.stringify(excerpt(name))}; rename or remove one, or name the columns with the option columns`,
          {
            line,
            column: heading,
          },
        );
      }
      taken.add(name);
      const plan = row.zodParts.preprocess
        ? undefined
        : field
          ? columnPlan(row, field)
          : row.kind === "union"
            ? undefined
            : entry;
      this.slots.push({ position, heading: heading ?? "", field, column: this.columnFor(plan) });
      this.#keys.push(keyPlan ? new Cell(name, parseJsv) : name);
    });
  }
}

function slotsByKey(slots: readonly ColumnSlot[]): Record<"fields" | "others", Map<unknown, ColumnSlot>> {
  const [fields, others] = [new Map<unknown, ColumnSlot>(), new Map<unknown, ColumnSlot>()];
  for (const slot of slots) (slot.field ? fields : others).set(slot.field?.key ?? slot.heading, slot);
  return { fields, others };
}

/** The positions of the columns whose cells may hold lists and objects. */
export function nestedPositionsOf({ slots }: TableGrid): number[] {
  return slots.filter(({ column: { plan } }) => plan && !isScalar(plan)).map(({ position }) => position);
}
