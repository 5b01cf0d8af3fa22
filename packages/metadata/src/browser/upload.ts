// Sends a CSV file as it is, in one request, so that the host's reader sees all of it when it detects the dialect.
import type { ResponseStatus } from "@aerogram/contract";
import type { ExploredMessage } from "../model/explored-message.js";
import { callUrlOf } from "./calls.js";
import { byId, element } from "./dom.js";
import { countWithNoun } from "./plural.js";
import { parseCamelCased, responseStatusIn, showFailure } from "./response.js";
import { findSourceRows, type SourceRows } from "./source-rows.js";
import type { FormValue } from "./values.js";

/** What an upload takes from the form. */
interface FormState {
  readonly value: FormValue | undefined;
  /** The headers that say who is calling. */
  readonly credentials: Readonly<Record<string, string>>;
}

interface RejectedRow {
  readonly index: number;
  readonly error: ResponseStatus;
}

const REJECTS_SHOWN = 200;

export function startUpload(message: ExploredMessage, readForm: () => FormState): void {
  const [drop, input] = [byId("drop"), byId("file", HTMLInputElement)];
  const take = (file: File | undefined) => {
    if (!file || input.disabled) return;
    input.disabled = true;
    uploadFile(message, readForm, file)
      .catch((error) => showFailure(byId("import"), error))
      .finally(() => Object.assign(input, { disabled: false, value: "" }));
  };
  input.onchange = () => take(input.files?.[0]);
  drop.ondragleave = () => drop.classList.remove("over");
  drop.ondragover = (event) => {
    event.preventDefault();
    drop.classList.add("over");
  };
  drop.ondrop = (event) => {
    event.preventDefault();
    drop.classList.remove("over");
    take(event.dataTransfer?.files[0]);
  };
}

async function uploadFile(message: ExploredMessage, readForm: () => FormState, file: File): Promise<void> {
  const { value, credentials } = readForm();
  const others = value?.entries?.filter(({ key }) => key !== message.rows) ?? [];
  const request = new XMLHttpRequest();
  if (message.takesRows) request.open(message.method, callUrlOf(message, others, message.fallbackFormat).withQuery);
  else request.open("POST", `${message.basePath}/json/reply/${encodeURIComponent(message.name)}[]`);
  const headers = { "Content-Type": "text/csv", Accept: "application/json", "X-AutoBatch-Mode": "settle" };
  for (const [name, text] of Object.entries({ ...headers, ...credentials })) request.setRequestHeader(name, text);
  await sendWithProgress(request, file);

  const { status, responseText } = request;
  const body = parseCamelCased(responseText);
  if (status >= 300) {
    return showReport("bad", `${file.name} was refused with ${status}`, errorList(responseStatusIn(body)));
  }
  if (message.takesRows || !Array.isArray(body)) {
    return showReport(
      "good",
      `${file.name} was taken`,
      responseText !== "" && element("pre", {}, responseText.slice(0, 10_000)),
    );
  }
  const rejects = (status === 207 ? body : []).flatMap((outcome, index) => {
    const error = responseStatusIn(outcome);
    return error ? [{ index, error }] : [];
  });
  const summary = `${file.name}: ${countWithNoun(body.length - rejects.length, "row")} accepted`;
  if (!rejects.length) return showReport("good", summary);
  const source = findSourceRows(await file.arrayBuffer(), body.length, message);
  showReport(
    "bad",
    `${summary}, ${rejects.length.toLocaleString("en")} rejected`,
    ...rejectedRowList(rejects, source, file.name),
  );
}

/** Unlike `fetch`, this tells how much of a body has gone. */
function sendWithProgress(request: XMLHttpRequest, file: File): Promise<unknown> {
  const bar = element("progress", { max: 1, value: 0, ariaLabel: "Progress" });
  const title = new Text(`Sending ${file.name}`);
  showReport("", title, element("p", { className: "padded" }, bar));
  request.upload.onprogress = ({ loaded, total }) => (bar.value = total ? loaded / total : 0);
  request.upload.onload = () => {
    bar.removeAttribute("value");
    title.data = `Running the rows of ${file.name}`;
  };
  return new Promise((resolve, reject) => {
    request.onload = resolve;
    request.onerror = () => reject(new Error("the connection broke, and some rows may have run"));
    request.send(file);
  });
}

function showReport(className: string, text: string | Text, ...details: (Node | false | undefined)[]): void {
  const title = element("h3", { className }, text);
  const toolbar = element("div", { className: "toolbar" }, title);
  byId("import").replaceChildren(element("div", { className: "sheet snippet" }, toolbar, ...details));
}

function rejectedRowList(
  rejects: readonly RejectedRow[],
  source: SourceRows | undefined,
  filename: string,
): (HTMLElement | false)[] {
  const entries = rejects.slice(0, REJECTS_SHOWN).map(({ index, error }) => {
    const row = source?.rows[index];
    const line = row?.line ?? error.errors[0]?.meta?.line;
    const place = element("strong", {}, line ? `Line ${line}` : `Row ${index + 1}`);
    return element("li", {}, place, element("div", {}, row && element("code", {}, row.text), errorList(error, false)));
  });
  const list = element("ol", { className: "rejects", tabIndex: 0, ariaLabel: "Rejected rows" }, ...entries);
  const more =
    rejects.length > REJECTS_SHOWN && element("span", { className: "note" }, `The first ${REJECTS_SHOWN} are shown.`);
  if (!source) return [list, more && element("div", { className: "toolbar" }, more)];

  const lines = [source.header, ...rejects.map(({ index }) => source.rows[index]?.text)];
  const href = URL.createObjectURL(new Blob([`\ufeff${lines.join("\r\n")}\r\n`], { type: "text/csv" }));
  const download = `${filename.replace(/\.\w+$/, "")}-rejected.csv`;
  const link = element("a", { className: "button small", href, download }, "Download the rejected rows");
  return [list, element("div", { className: "toolbar" }, link, more)];
}

function errorList(status: ResponseStatus | undefined, isAlone = true): HTMLElement {
  const reasons = (status?.errors ?? []).map(({ fieldName, message, meta }) =>
    [isAlone && meta?.line && `Line ${meta.line}`, meta?.column ?? fieldName, message.replace(`'${fieldName}': `, "")]
      .filter(Boolean)
      .join(": "),
  );
  const texts = reasons.length ? reasons : [status?.message ?? ""];
  return element("div", { className: isAlone ? "padded" : "" }, ...texts.map((text) => element("p", {}, text)));
}
