// The script of the HTML format.
import type { CountedColumns, OfferedFilter } from "../model/table-controls.js";
import { startFilterForm } from "./filter-form.js";
import { makeSortable } from "./sorting.js";
import { countValues } from "./value-counts.js";

for (const table of document.querySelectorAll("table")) {
  if (table.hasAttribute("data-sortable")) makeSortable(table);
}

const form = document.querySelector<HTMLFormElement>("#filter");
if (form?.dataset.filters) startFilterForm(form, JSON.parse(form.dataset.filters) as OfferedFilter[]);

const counts = document.getElementById("counts");
if (counts?.dataset.counted) void countValues(counts, JSON.parse(counts.dataset.counted) as CountedColumns);
