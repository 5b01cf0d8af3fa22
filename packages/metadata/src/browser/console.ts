// The explorer's form: sends the call, and keeps the snippets up to date.
import type { ExploredMessage } from "../model/explored-message.js";
import { httpCallOf } from "./calls.js";
import { byId } from "./dom.js";
import { startDrop } from "./drop.js";
import { Editors } from "./editors.js";
import { clearFieldErrors } from "./errors.js";
import { showEvents } from "./events.js";
import { showFailure } from "./report.js";
import { showDownload, showResponse } from "./response.js";
import { sendCall } from "./send.js";
import { curlSnippet, typeScriptSnippet } from "./snippets.js";

export function startConsole(message: ExploredMessage): void {
  const form = byId("call", HTMLFormElement);
  const editor = new Editors(new Map(message.types)).of(message.request, "request", message.prefilled);
  byId("request").replaceChildren(editor.element);

  const read = () => {
    const value = editor.read("");
    const token = form.querySelector("#token") ? byId("token", HTMLInputElement).value.trim() : "";
    const credentials: Record<string, string> = token ? { Authorization: `Bearer ${token}` } : {};
    const format = message.isLive ? message.fallbackFormat : byId("format", HTMLSelectElement).value;
    const call = httpCallOf(message, value, format);
    const headers = { ...call.headers, ...credentials };
    return { value, token, credentials, call: { ...call, headers, isLive: message.isLive } };
  };

  const update = () => {
    const { value, token, call } = read();
    byId("curl").textContent = curlSnippet(call);
    byId("typescript").textContent = typeScriptSnippet(message, value, token);
    if (message.pageFormat === undefined || message.returnsFile) return;
    const page = httpCallOf(message, value, message.pageFormat);
    Object.assign(byId("open"), { href: page.url, hidden: page.method !== "GET" });
  };
  form.addEventListener("input", update);
  update();

  let latest: AbortController | undefined;
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    latest?.abort();
    const connection = (latest = new AbortController());
    const { signal } = connection;
    clearFieldErrors();
    const start = performance.now();
    sendCall(read().call, byId("response"), signal)
      .then((response) => {
        if (message.isLive && response.status === 200) return showEvents(response, connection);
        return message.returnsFile && response.status === 200 ? showDownload(response) : showResponse(response, start);
      })
      .catch((error) => signal.aborted || showFailure(byId("response"), error));
  });

  for (const button of document.querySelectorAll("button")) {
    const { copy: id } = button.dataset;
    if (id) button.onclick = () => void copyText(byId(id), button);
  }
  if (document.getElementById("drop")) startDrop(message, read);
}

async function copyText(source: HTMLElement, button: HTMLButtonElement): Promise<void> {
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
