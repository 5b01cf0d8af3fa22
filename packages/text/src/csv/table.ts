// Puts the cells of a record under their columns, as the tree of a row.
import { excerpt, type Path, type TextError, textError } from "../core/errors.js";
import { parseJsv } from "../jsv/parse.js";
import type { CsvOptions } from "../core/options.js";
import { isRequired } from "../plan/inspect.js";
import type { Field, Plan } from "../plan/types.js";
import { BLANK, Cell, Items, isTypeKey, Members, type Node } from "../tree/nodes.js";
import { Column, DOUBTFUL } from "./column.js";
import type { Dialect } from "./dialect.js";
import { type Head, headingFinder } from "./header.js";
import { columnPlan, type Layout, layoutOf, mayBeEmpty } from "./layout.js";
import type { CsvRecord } from "./records.js";

/** A column whose cells are read. */
export interface Slot {
  readonly position: number;
  readonly heading: string;
  readonly field: Field | undefined;
  readonly column: Column;
}

export type Parts = (Node | undefined | typeof DOUBTFUL)[];

// A heading is paid for once, but as a key it is checked and stored again for every row.
const LONGEST_KEY = 1024;

export class Table {
  readonly slots: Slot[] = [];
  readonly dialect: Dialect;
  readonly layout: Layout;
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
    head: Head,
    readonly options: CsvOptions,
  ) {
    this.dialect = head.dialect;
    this.layout = layoutOf(row);
    const hasHeadings = this.layout.kind === "members";
    this.width = hasHeadings ? head.headings.length : Infinity;
    this.#skipsEmptyRows = hasHeadings && this.dialect.forPeople && !mayBeEmpty(row);
    if (hasHeadings) this.#assign(head);
  }

  isBlank({ cells }: CsvRecord): boolean {
    const isEmpty = (cell: string | undefined): boolean => cell === undefined;
    if (cells.length > 1) return this.#skipsEmptyRows && cells.every(isEmpty);
    return (
      isEmpty(cells[0]) ||
      (this.dialect.forPeople &&
        this.slots.length > 1 &&
        this.layout.kind === "members" &&
        /^\s+$/.test(cells[0] ?? ""))
    );
  }

  /** Why a record is no row of this table. */
  faultOf({ cells, line, fault }: CsvRecord): TextError | undefined {
    if (fault || (cells.length <= this.width && !this.#nameless.size)) return fault;
    const at = cells.findIndex((cell, position) => cell && (position >= this.width || this.#nameless.has(position)));
    if (at < 0) return undefined;
    const hint = `is there a ${JSON.stringify(this.dialect.separator)} in a cell without quotes?`;
    return textError("Syntax", `cell ${at + 1} is filled, but has no heading; ${hint}`, {
      line,
      value: excerpt(cells[at] ?? ""),
    });
  }

  /** Interprets each cell, learning from it. A short row has fewer parts, so that it costs no more than its text. */
  partsOf({ cells }: CsvRecord): Parts {
    const count = this.layout.kind === "members" ? this.slots.length : cells.length;
    const parts: Parts = [];
    for (let index = 0; index < count; index++) {
      const { position, column } = this.#slotAt(index);
      const at = this.layout.kind === "scalars" ? index : position;
      if (at >= cells.length) break;
      parts.push(column.interpret(cells[at], true));
    }
    return parts;
  }

  /** Tries the doubtful cells again, and gives whether none is left. If it `insists`, those left become errors. */
  settle(parts: Parts, { cells }: CsvRecord, insists: boolean): boolean {
    for (let index = parts.indexOf(DOUBTFUL); index >= 0; index = parts.indexOf(DOUBTFUL, index + 1)) {
      const { position, column } = this.#slotAt(index);
      const cell = cells[this.layout.kind === "scalars" ? index : position] as string;
      const part = column.interpret(cell, false);
      if (part === DOUBTFUL && !insists) return false;
      parts[index] = part === DOUBTFUL ? column.unsettled(cell) : part;
    }
    return true;
  }

  /** The rows that a record makes: one, unless each cell is a row. */
  treesOf(parts: Parts): (Node | undefined)[] {
    const nodes = parts as (Node | undefined)[];
    if (this.layout.kind === "members") {
      const keys = this.#keys;
      return [new Members(nodes.length < keys.length ? keys.slice(0, nodes.length) : keys, nodes)];
    }
    // An item cannot be left out, so an empty one is null.
    const items = nodes.map((node, index) => {
      const { plan } = this.#slotAt(index).column;
      return node === BLANK && plan && !isRequired(plan) ? null : node;
    });
    return this.layout.kind === "items" ? [new Items(items)] : items;
  }

  /** The heading above the member that a path within a row leads to. */
  columnOf([step, inner]: Path): string | undefined {
    const name = this.row.kind === "object" && step === this.row.flattened?.key ? inner : step;
    if (this.layout.kind !== "members" || name === undefined) return undefined;
    return this.#fieldHeadings.get(step) ?? (this.#otherHeadings.has(name) ? String(name) : undefined);
  }

  #slotAt(index: number): Slot {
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
        column: new Column(plan, this.dialect, this.options),
      });
    }
    return slots[position] as Slot;
  }

  #assign({ headings, line }: Head): void {
    const { row, layout, options } = this;
    const { fields, entry, key: keyPlan } = layout;
    const find = headingFinder(layout, options);
    const isGiven = options.columns !== undefined;
    const takesOthers = entry !== undefined || row.hooks.prepare !== undefined || (row.kind === "object" && row.strict);
    const taken = new Set<string>();
    const exact = new Set(headings);

    headings.forEach((heading, position) => {
      if (isGiven && !heading) return;
      const index = find(heading ?? "");
      let field: Field | undefined = fields[index ?? -1];
      if (index !== undefined && !field) return;
      // Beside its exact spelling, another spelling of a member's name is an entry.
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
      const plan = row.hooks.prepare
        ? undefined
        : field
          ? columnPlan(row, field)
          : row.kind === "union"
            ? undefined
            : entry;
      this.slots.push({ position, heading: heading ?? "", field, column: new Column(plan, this.dialect, options) });
      this.#keys.push(keyPlan ? new Cell(name, parseJsv) : name);
    });
  }
}
