// Counts the values of some columns over every matching row, and links each value to its rows.
import type { CountedColumns } from "../model/table-controls.js";
import { element } from "./dom.js";
import { urlWithFilter } from "./filter-form.js";

type CountedValue = string | number | boolean | null;

export async function countValues(place: HTMLElement, counted: CountedColumns): Promise<void> {
  const rows = await fetchRows(counted.url);
  // A host that sends one page here, or rows that changed meanwhile, would give counts that are not true.
  if (rows.length !== counted.total) return;
  for (const column of counted.columns) {
    const counts = new Map<CountedValue, number>();
    for (const row of rows) {
      const value = Object.hasOwn(row, column.name) ? (row[column.name] ?? null) : null;
      counts.set(value, (counts.get(value) ?? 0) + 1);
    }
    if (counts.size < 2 || counts.size > counted.maxValues) continue;
    const entries = [...counts].sort(([, a], [, b]) => b - a).map(([value, count]) => showCount(column, value, count));
    const list = element("ul", { ariaLabel: `Values of ${column.name}` }, ...entries);
    place.append(element("h2", {}, column.name), list);
  }
}

/** The page is whole without its counts, so a failure only leaves them out. */
async function fetchRows(url: string): Promise<Record<string, CountedValue>[]> {
  try {
    const response = await fetch(url);
    const lines = response.ok ? (await response.text()).split("\n") : [];
    return lines.filter(Boolean).map((line) => JSON.parse(line));
  } catch {
    return [];
  }
}

function showCount(column: CountedColumns["columns"][number], value: CountedValue, count: number): HTMLElement {
  const label = value === null ? "no value" : value === "" ? "empty text" : String(value);
  // An empty parameter stands for no value, so empty text has no link.
  const parameter = value === null ? column.emptyFilter : value === "" ? undefined : column.name;
  const className = value === null || value === "" ? "nothing" : "";
  return element(
    "li",
    {},
    parameter === undefined
      ? element("span", { className }, label)
      : element("a", { className, href: urlWithFilter(parameter, String(value ?? true)) }, label),
    element("span", { className: "number" }, count.toLocaleString("en")),
  );
}
