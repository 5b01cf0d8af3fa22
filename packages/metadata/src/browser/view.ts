// Sorts the tables of the HTML format.
import { element } from "./dom.js";

const collator = new Intl.Collator(undefined, { numeric: true });

for (const table of document.querySelectorAll("table")) {
  if (table.hasAttribute("data-sortable")) makeSortable(table);
}

/** @param {HTMLTableElement} table */
function makeSortable({ tHead, tBodies: [body] }) {
  const headings = [...(tHead?.rows[0]?.cells ?? [])];
  const rows = [...(body?.rows ?? [])];
  for (const heading of headings) {
    const onclick = () => {
      const descending = heading.ariaSort === "ascending";
      for (const other of headings) other.ariaSort = "none";
      heading.ariaSort = descending ? "descending" : "ascending";
      body?.replaceChildren();
      body?.append(...sorted(rows, heading, descending));
    };
    heading.ariaSort = "none";
    heading.replaceChildren(element("button", { type: "button", onclick }, heading.textContent));
  }
}

/**
 * Cells without a value come last, in either direction.
 * @param {HTMLTableRowElement[]} rows
 * @param {HTMLTableCellElement} heading
 * @param {boolean} descending
 */
function sorted(rows, heading, descending) {
  const compare = heading.classList.contains("number") ? compareNumbers : collator.compare;
  return rows
    .map((row) => ({ row, key: keyOf(row.cells[heading.cellIndex]) }))
    .sort((a, b) => Number(!a.key) - Number(!b.key) || compare(a.key, b.key) * (descending ? -1 : 1))
    .map(({ row }) => row);
}

/** @param {HTMLTableCellElement | undefined} cell */
function keyOf(cell) {
  const only = cell?.firstElementChild;
  if (only?.classList.contains("nothing")) return "";
  return only instanceof HTMLTimeElement ? only.dateTime : (cell?.textContent ?? "");
}

/**
 * @param {string} a
 * @param {string} b
 */
function compareNumbers(a, b) {
  // Digits that a `number` cannot hold decide a tie.
  return Number(a) - Number(b) || collator.compare(a, b) * Math.sign(Number(a));
}
