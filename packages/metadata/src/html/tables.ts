// Plain data as tables. A plan, where there is one, tells dates and numbers from the text that JSON makes of them.
// Rows are functions, so that a large page is made a slice at a time.
import type { Plan } from "@aerogram/text";
import { countWithNoun } from "../browser/plural.js";
import { fieldPlanOf, holdsNumbers } from "./columns.js";
import { type HtmlContent, html } from "./markup.js";

export type JsonRecord = Readonly<Record<string, unknown>>;

/** Makes a column's heading, for a table that the host sorts. */
export type ColumnHeading = (name: string, plan: Plan | undefined) => HtmlContent;

/** Makes the cell that leads a row. */
export type RowHeading = (row: JsonRecord, index: number) => HtmlContent;

interface Headings {
  readonly column?: ColumnHeading | undefined;
  readonly row?: RowHeading;
}

/** Browsers take seconds to lay out more rows than this. */
const MAX_ROWS = 5000;
/** Rows with more names between them than this have little in common, and would make a vast and empty table. */
const MAX_UNDECLARED_COLUMNS = 200;

export function showValue(value: unknown, plan: Plan | undefined): HtmlContent {
  if (value === undefined) return undefined;
  if (value === null) return html`<span class="nothing">null</span>`;
  if (Array.isArray(value)) return showList(value, plan);
  if (isJsonRecord(value)) return showFields(value, plan);
  if (typeof value === "boolean") return html`<span class="flag" data-on="${String(value)}">${String(value)}</span>`;
  if (typeof value === "number") return String(value);
  if (plan?.kind === "date") return html`<time datetime="${value as string}">${readableDate(value as string)}</time>`;
  return value as string;
}

export function showFields(fields: JsonRecord, plan: Plan | undefined): HtmlContent {
  const names = Object.keys(fields);
  if (!names.length) return html`<span class="nothing">empty</span>`;
  const rows = names.slice(0, MAX_ROWS).map(
    (name) => () =>
      html`
      <tr><th scope="row">${name}</th><td>${showValue(fields[name] ?? undefined, fieldPlanOf(plan, name))}</td></tr>`,
  );
  return html`<table class="members"><tbody>${rows}</tbody></table>${showOverflowNote(names)}`;
}

export function showList(items: readonly unknown[], plan: Plan | undefined, headings: Headings = {}): HtmlContent {
  if (!items.length) return html`<span class="nothing">none</span>`;
  const shown = items.slice(0, MAX_ROWS);
  const itemPlan = plan && "item" in plan ? plan.item : undefined;
  const columns = shown.every(isJsonRecord) ? columnsOf(shown, itemPlan) : undefined;
  if (columns) return [showTable(shown as JsonRecord[], columns, itemPlan, headings), showOverflowNote(items)];

  const planAt = (index: number) => (plan?.kind === "tuple" ? (plan.items[index] ?? plan.rest) : itemPlan);
  const isFlat = shown.every((item) => typeof item !== "object" || item === null);
  const entries = shown.map((item, index) => () => html`<li>${showValue(item, planAt(index))}</li>`);
  return html`<ol class="${isFlat ? "chips" : "items"}">${entries}</ol>${showOverflowNote(items)}`;
}

/** The frame of a table. It can take the focus, so that the keyboard can scroll a wide table. */
export function sheet(content: HtmlContent, label = "Response"): HtmlContent {
  return html`<section class="sheet" tabindex="0" aria-label="${label}">${content}</section>`;
}

export function isJsonRecord(value: unknown): value is JsonRecord {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function columnsOf(rows: readonly JsonRecord[], plan: Plan | undefined): string[] | undefined {
  const declared = plan?.kind === "object" ? plan.fields.map(({ name }) => name) : [];
  const names = new Set(declared);
  for (const row of rows) {
    for (const name of Object.keys(row))
      if (names.add(name).size > declared.length + MAX_UNDECLARED_COLUMNS) return undefined;
  }
  return names.size ? [...names] : undefined;
}

function showTable(
  rows: readonly JsonRecord[],
  names: string[],
  plan: Plan | undefined,
  headings: Headings,
): HtmlContent {
  const cellOf = (row: JsonRecord, name: string) => (Object.hasOwn(row, name) ? row[name] : undefined);
  const columns = names.map((name) => {
    const column = fieldPlanOf(plan, name);
    const isNumeric =
      column && column.kind !== "unknown" ? holdsNumbers(column) : areNumbers(rows.map((row) => cellOf(row, name)));
    return { name, plan: column, kind: isNumeric ? "number" : "text" };
  });
  const head = columns.map(
    ({ name, plan, kind }) => headings.column?.(name, plan) ?? html`<th scope="col" class="${kind}">${name}</th>`,
  );
  const body = rows.map((row, index) => () => {
    const cells = columns.map(({ name, plan, kind }) => {
      const content = showValue(cellOf(row, name) ?? undefined, plan);
      return kind === "number" ? html`<td class="number">${content}</td>` : html`<td>${content}</td>`;
    });
    return html`<tr>${headings.row && html`<th scope="row" class="row-link">${headings.row(row, index)}</th>`}${cells}</tr>`;
  });
  return html`
    <table class="rows"${!headings.column && rows.length > 1 && " data-sortable"}>
      <thead><tr>${headings.row && html`<th scope="col" class="number row-link">#</th>`}${head}</tr></thead>
      <tbody>${body}</tbody>
    </table>`;
}

function areNumbers(cells: readonly unknown[]): boolean {
  return cells.every((cell) => cell == null || typeof cell === "number");
}

function showOverflowNote(items: readonly unknown[]): HtmlContent {
  if (items.length <= MAX_ROWS) return undefined;
  return html`
    <p class="note">These are the first ${countWithNoun(MAX_ROWS, "row")} of ${items.length.toLocaleString("en")}.
      The other formats have them all.</p>`;
}

function readableDate(iso: string): string {
  const [day, time] = iso.split("T");
  return time === "00:00:00.000Z" ? `${day}` : `${day} ${time?.replace(/(\.000)?Z/, " UTC")}`;
}
