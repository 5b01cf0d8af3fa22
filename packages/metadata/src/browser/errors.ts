// Reads an error response, and shows its field errors in the form.
import type { ResponseStatus } from "@aerogram/contract";
import { element } from "./dom.js";

/** The status in a JSON body, with camelCase names whatever the host's `textCase`. Other text has none. */
export function parseResponseStatus(body: string): ResponseStatus | undefined {
  try {
    return JSON.parse(body, (_, value) =>
      value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).map(([name, each]) => [camelCase(name), each]))
        : value,
    )?.responseStatus;
  } catch {
    return undefined;
  }
}

function camelCase(name: string): string {
  return name.replace(/^./, (first) => first.toLowerCase()).replace(/_(.)/g, (_, next: string) => next.toUpperCase());
}

export function showFieldErrors(status: ResponseStatus | undefined): void {
  const editors = [...document.querySelectorAll<HTMLElement>("[data-path]")];
  for (const { fieldName, message } of status?.errors ?? []) {
    const editor = editors.findLast(({ dataset }) => dataset.path?.toLowerCase() === fieldName.toLowerCase());
    if (editor?.matches("input, select")) editor.ariaInvalid = "true";
    const line = editor?.parentElement?.matches(".line") ? editor.parentElement : editor;
    line?.after(element("p", { className: "field-error" }, message));
  }
}

export function clearFieldErrors(): void {
  for (const note of document.querySelectorAll(".field-error")) note.remove();
  for (const control of document.querySelectorAll("[aria-invalid]")) control.ariaInvalid = null;
}
