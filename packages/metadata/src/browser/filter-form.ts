// The form that adds a filter to the page's URL.
import type { OfferedFilter } from "../model/table-controls.js";
import { element } from "./dom.js";

export function startFilterForm(form: HTMLFormElement, filters: readonly OfferedFilter[]): void {
  const columns = [...new Set(filters.map(({ column }) => column))];
  const columnMenu = element("select", { ariaLabel: "Column" }, ...columns.map((column) => new Option(column)));
  const testMenu = element("select", { ariaLabel: "Test" });
  const value = element("input", { ariaLabel: "Value", placeholder: "Value", required: true });
  const offered = () => filters.filter(({ column }) => column === columns[columnMenu.selectedIndex]);
  const chosen = () => offered()[testMenu.selectedIndex];

  const showValue = () => (value.disabled = value.hidden = !chosen()?.takesValue);
  const showTests = () => {
    testMenu.replaceChildren(...offered().map(({ test }) => new Option(test)));
    showValue();
  };
  columnMenu.oninput = showTests;
  testMenu.oninput = showValue;
  showTests();

  form.onsubmit = (event) => {
    event.preventDefault();
    const filter = chosen();
    if (filter) location.assign(urlWithFilter(filter.parameter, filter.takesValue ? value.value : "true"));
  };
  form.append(columnMenu, testMenu, value, element("button", { className: "button" }, "Filter"));
  form.hidden = false;
}

/** The first page of this one's query, with one more filter. */
export function urlWithFilter(parameter: string, text: string): string {
  const replaced = ["skip", parameter.toLowerCase()];
  const kept = [...new URLSearchParams(location.search)].filter(([name]) => !replaced.includes(name.toLowerCase()));
  return `?${new URLSearchParams([...kept, [parameter, text]])}`;
}
