// Tries a message.
/** @import { Subject } from "../explorer/console.js" */
import { callOf, curlOf, typeScriptOf } from "./calls.js";
import { byId } from "./dom.js";
import { Editors } from "./editors.js";
import { clearFieldErrors, showFailure, showResponse } from "./response.js";
import { startUpload } from "./upload.js";

/** @param {Subject} subject */
export function startConsole(subject) {
  const form = byId("call", HTMLFormElement);
  const editor = new Editors(new Map(subject.types)).of(subject.request, "request");
  byId("request").replaceChildren(editor.element);

  const read = () => {
    const value = editor.read("");
    const token = form.querySelector("#token") ? byId("token", HTMLInputElement).value.trim() : "";
    /** @type {Record<string, string>} */
    const credentials = token ? { Authorization: `Bearer ${token}` } : {};
    const call = callOf(subject, value, byId("format", HTMLSelectElement).value);
    return { value, token, credentials, call: { ...call, headers: { ...call.headers, ...credentials } } };
  };

  const update = () => {
    const { value, token, call } = read();
    byId("curl").textContent = curlOf(call);
    byId("typescript").textContent = typeScriptOf(subject, value, token);
    const page = callOf(subject, value, "html");
    const hasPage = [...byId("format", HTMLSelectElement).options].some(({ text }) => text === "html");
    Object.assign(byId("open"), { href: page.url, hidden: !hasPage || page.method !== "GET" });
  };
  form.addEventListener("input", update);
  update();

  /** @type {AbortController | undefined} */
  let latest;
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    latest?.abort();
    const { signal } = (latest = new AbortController());
    clearFieldErrors();
    send(read().call, signal).catch((error) => signal.aborted || showFailure(byId("response"), error));
  });

  for (const button of document.querySelectorAll("button")) {
    const { copy: id } = button.dataset;
    if (id) button.onclick = () => void copy(byId(id), button);
  }
  if (document.getElementById("drop")) startUpload(subject, read);
}

/**
 * @param {import("./calls.js").HttpCall} call
 * @param {AbortSignal} signal
 */
async function send({ method, url, headers, body, isBase64 }, signal) {
  const content = isBase64 ? Uint8Array.from(atob(body ?? ""), (byte) => byte.charCodeAt(0)) : body;
  const start = performance.now();
  await showResponse(await fetch(url, { method, headers, body: content, signal }), start);
}

/**
 * @param {HTMLElement} source
 * @param {HTMLButtonElement} button
 */
async function copy(source, button) {
  try {
    await navigator.clipboard.writeText(source.textContent);
    button.textContent = "Copied";
  } catch {
    // Over plain HTTP a page has no clipboard.
    getSelection()?.selectAllChildren(source);
    button.textContent = "Selected";
  }
  setTimeout(() => (button.textContent = "Copy"), 1500);
}
