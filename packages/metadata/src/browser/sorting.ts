// Sorts a table that the page has whole.
import { element } from "./dom.js";

const collator = new Intl.Collator(undefined, { numeric: true });

export function makeSortable({ tHead, tBodies: [body] }: HTMLTableElement): void {
  const headings = [...(tHead?.rows[0]?.cells ?? [])];
  const rows = [...(body?.rows ?? [])];
  for (const heading of headings) {
    const onclick = () => {
      const descending = heading.ariaSort === "ascending";
      for (const other of headings) other.ariaSort = "none";
      heading.ariaSort = descending ? "descending" : "ascending";
      body?.replaceChildren();
      body?.append(...sortRows(rows, heading, descending));
    };
    heading.ariaSort = "none";
    heading.replaceChildren(element("button", { type: "button", onclick }, heading.textContent));
  }
}

/** Cells without a value come last, in either direction. */
function sortRows(
  rows: HTMLTableRowElement[],
  heading: HTMLTableCellElement,
  descending: boolean,
): HTMLTableRowElement[] {
  const compare = heading.classList.contains("number") ? compareNumbers : collator.compare;
  return rows
    .map((row) => ({ row, key: sortKeyOf(row.cells[heading.cellIndex]) }))
    .sort((a, b) => Number(!a.key) - Number(!b.key) || compare(a.key, b.key) * (descending ? -1 : 1))
    .map(({ row }) => row);
}

function sortKeyOf(cell: HTMLTableCellElement | undefined): string {
  const only = cell?.firstElementChild;
  if (only?.classList.contains("nothing")) return "";
  return only instanceof HTMLTimeElement ? only.dateTime : (cell?.textContent ?? "");
}

function compareNumbers(a: string, b: string): number {
  // Digits that a `number` cannot hold decide a tie.
  return Number(a) - Number(b) || collator.compare(a, b) * Math.sign(Number(a));
}
