// Reads the records under a header as rows, as programs write them.
import type { TextIssue } from "../core/errors.js";
import type { RowReader } from "../read/rows.js";
import type { CellNodes, TableGrid } from "./grid.js";
import { shownText, type TableRecord } from "./record.js";

export class TableBody {
  constructor(
    readonly reader: RowReader,
    readonly table: TableGrid,
  ) {}

  /** Whether a fast lane may give the next row straight to the reader. */
  get isIdle(): boolean {
    return true;
  }

  /** @param _bytes How much of the file the record took. */
  add(record: TableRecord, _bytes: number): void {
    if (!this.table.isBlank(record)) this.read(record, this.cellNodesOf(record));
  }

  end(): void {}

  /** Returns nothing for a record that is not well-formed. */
  protected cellNodesOf(record: TableRecord): CellNodes | undefined {
    return this.table.syntaxErrorOf(record) ? undefined : this.table.cellNodesOf(record);
  }

  protected read(record: TableRecord, cellNodes: CellNodes | undefined): void {
    const { table, reader } = this;
    const origin = () => ({
      cells: Array.from(record.cells, shownText),
      describe: (issue: TextIssue) => this.describe(issue, record),
    });
    const syntaxError = cellNodes ? undefined : table.syntaxErrorOf(record);
    if (syntaxError) reader.reject(syntaxError, record.line, origin().cells);
    else for (const tree of table.treesOf(cellNodes ?? [])) reader.read(tree, record.line, origin);
  }

  protected describe(issue: TextIssue, record: TableRecord): Partial<TextIssue> {
    return this.table.describe(issue, record);
  }
}
