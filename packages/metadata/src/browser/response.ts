// Shows what a call was answered with.
/** @import { ResponseStatus } from "@aerogram/contract" */
import { byId, counted, element } from "./dom.js";

/** An export may be of any size, so no more of a body than this is read. */
const PREVIEW_BYTES = 200_000;

/**
 * @param {Response} response
 * @param {number} start When the request was sent.
 */
export async function showResponse(response, start) {
  const { status, statusText, ok, headers } = response;
  const { bytes, isWhole } = await headOf(response);
  const type = headers.get("content-type")?.split(";")[0] ?? "";
  const text = new TextDecoder().decode(bytes);
  const size = isWhole ? counted(bytes.length, "byte") : `the first ${counted(bytes.length, "byte")}`;
  const facts = [type, size, `${Math.round(performance.now() - start)} ms`].filter(Boolean).join(" · ");
  const preview = text.includes("\0") ? "Binary data" : type.endsWith("json") ? indented(text) : text;

  byId("response").replaceChildren(
    element(
      "div",
      { className: "sheet snippet" },
      element(
        "div",
        { className: "toolbar" },
        element("h3", { className: ok ? "good" : "bad" }, `${status} ${statusText}`),
        element("span", { className: "note" }, facts),
      ),
      text !== "" && element("pre", { tabIndex: 0 }, preview),
    ),
  );
  if (!ok) showFieldErrors(statusIn(parsed(text)));
}

/**
 * @param {HTMLElement} place
 * @param {unknown} error
 */
export function showFailure(place, error) {
  const reason = error instanceof Error ? error.message : String(error);
  place.replaceChildren(element("p", { className: "sheet padded bad" }, `The call failed: ${reason}`));
}

export function clearFieldErrors() {
  for (const note of document.querySelectorAll(".field-error")) note.remove();
  for (const control of document.querySelectorAll("[aria-invalid]")) control.ariaInvalid = null;
}

/**
 * JSON, with its names in camelCase whatever the host's `textCase`. Nothing if it is not JSON.
 * @param {string} text
 * @returns {unknown}
 */
export function parsed(text) {
  /** @param {string} name */
  const camelCase = (name) =>
    name.replace(/^./, (first) => first.toLowerCase()).replace(/_(.)/g, (_, next) => next.toUpperCase());
  try {
    return JSON.parse(text, (_, value) =>
      value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).map(([name, each]) => [camelCase(name), each]))
        : value,
    );
  } catch {
    return undefined;
  }
}

/** @param {unknown} body */
export function statusIn(body) {
  return /** @type {{ responseStatus?: ResponseStatus } | undefined} */ (body)?.responseStatus;
}

/** @param {ResponseStatus | undefined} status */
function showFieldErrors(status) {
  const editors = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-path]"))];
  for (const { fieldName, message } of status?.errors ?? []) {
    const editor = editors.findLast(({ dataset }) => dataset.path?.toLowerCase() === fieldName.toLowerCase());
    if (editor?.matches("input, select")) editor.ariaInvalid = "true";
    const line = editor?.parentElement?.matches(".line") ? editor.parentElement : editor;
    line?.after(element("p", { className: "field-error" }, message));
  }
}

/** @param {Response} response */
async function headOf({ body }) {
  const reader = body?.getReader();
  const chunks = [];
  let size = 0;
  while (reader && size <= PREVIEW_BYTES) {
    const { value } = await reader.read();
    if (!value) break;
    chunks.push(value);
    size += value.length;
  }
  await reader?.cancel();
  const bytes = new Uint8Array(await new Blob(chunks).slice(0, PREVIEW_BYTES).arrayBuffer());
  return { bytes, isWhole: size <= PREVIEW_BYTES };
}

/**
 * Works on the text, since parsing it would round large numbers.
 * @param {string} json
 */
function indented(json) {
  let depth = 0;
  const line = () => `\n${"  ".repeat(Math.max(0, depth))}`;
  return json.replace(/"(?:[^"\\]|\\.)*"?|\{\}|\[\]|[{}[\],:]|\s+/g, (token) => {
    if (token === "{" || token === "[") depth++;
    if (token === "}" || token === "]") depth--;
    if (/^[{[,]$/.test(token)) return token + line();
    if (/^[}\]]$/.test(token)) return line() + token;
    return token === ":" ? ": " : token.trim();
  });
}
