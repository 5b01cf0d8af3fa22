// Sends a CSV file as it is, in one request, so that the host's reader sees all of it when it detects the dialect.
/** @import { ResponseStatus } from "@aerogram/contract" */
/** @import { Subject } from "../explorer/console.js" */
/** @import { Value } from "./values.js" */
import { urlOf } from "./calls.js";
import { byId, counted, element } from "./dom.js";
import { rowsOf } from "./records.js";
import { parsed, showFailure, statusIn } from "./response.js";

/** @typedef {() => { value: Value | undefined, credentials: Record<string, string> }} ReadForm */

const REJECTS_SHOWN = 200;

/**
 * @param {Subject} subject
 * @param {ReadForm} readForm
 */
export function startUpload(subject, readForm) {
  const [drop, input] = [byId("drop"), byId("file", HTMLInputElement)];
  /** @param {File | undefined} file */
  const take = (file) => {
    if (!file || input.disabled) return;
    input.disabled = true;
    upload(subject, readForm, file)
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

/**
 * @param {Subject} subject
 * @param {ReadForm} readForm
 * @param {File} file
 */
async function upload(subject, readForm, file) {
  const { value, credentials } = readForm();
  const others = value?.entries?.filter(({ key }) => key !== subject.rows) ?? [];
  const request = new XMLHttpRequest();
  if (subject.takesRows) request.open(subject.method, urlOf(subject, others, "json").withQuery);
  else request.open("POST", `${subject.basePath}/json/reply/${encodeURIComponent(subject.name)}[]`);
  const headers = { "Content-Type": "text/csv", Accept: "application/json", "X-AutoBatch-Mode": "settle" };
  for (const [name, text] of Object.entries({ ...headers, ...credentials })) request.setRequestHeader(name, text);
  await sendWithProgress(request, file);

  const { status, responseText } = request;
  const body = parsed(responseText);
  if (status >= 300) return report("bad", `${file.name} was refused with ${status}`, reasonsOf(statusIn(body)));
  if (subject.takesRows || !Array.isArray(body)) {
    return report(
      "good",
      `${file.name} was taken`,
      responseText !== "" && element("pre", {}, responseText.slice(0, 10_000)),
    );
  }
  const rejects = (status === 207 ? body : []).flatMap((outcome, index) => {
    const refusal = statusIn(outcome);
    return refusal ? [{ index, refusal }] : [];
  });
  const summary = `${file.name}: ${counted(body.length - rejects.length, "row")} accepted`;
  if (!rejects.length) return report("good", summary);
  const source = rowsOf(await file.arrayBuffer(), body.length, subject);
  report(
    "bad",
    `${summary}, ${rejects.length.toLocaleString("en")} rejected`,
    ...showRejects(rejects, source, file.name),
  );
}

/**
 * Unlike `fetch`, this tells how much of a body has gone.
 * @param {XMLHttpRequest} request
 * @param {File} file
 */
function sendWithProgress(request, file) {
  const bar = element("progress", { max: 1, value: 0, ariaLabel: "Progress" });
  const title = report("", `Sending ${file.name}`, element("p", { className: "padded" }, bar));
  request.upload.onprogress = ({ loaded, total }) => (bar.value = total ? loaded / total : 0);
  request.upload.onload = () => {
    bar.removeAttribute("value");
    title.textContent = `Running the rows of ${file.name}`;
  };
  return new Promise((resolve, reject) => {
    request.onload = resolve;
    request.onerror = () => reject(new Error("the connection broke, and some rows may have run"));
    request.send(file);
  });
}

/**
 * @param {string} className
 * @param {string} text
 * @param {...(Node | false | undefined)} details
 */
function report(className, text, ...details) {
  const title = element("h3", { className }, text);
  const toolbar = element("div", { className: "toolbar" }, title);
  byId("import").replaceChildren(element("div", { className: "sheet snippet" }, toolbar, ...details));
  return title;
}

/**
 * @param {{ index: number, refusal: ResponseStatus }[]} rejects
 * @param {ReturnType<typeof rowsOf>} source
 * @param {string} filename
 */
function showRejects(rejects, source, filename) {
  const entries = rejects.slice(0, REJECTS_SHOWN).map(({ index, refusal }) => {
    const row = source?.rows[index];
    const line = row?.line ?? refusal.errors[0]?.meta?.line;
    const place = element("strong", {}, line ? `Line ${line}` : `Row ${index + 1}`);
    return element(
      "li",
      {},
      place,
      element("div", {}, row && element("code", {}, row.text), reasonsOf(refusal, false)),
    );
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

/** @param {ResponseStatus | undefined} status */
function reasonsOf(status, isAlone = true) {
  const reasons = (status?.errors ?? []).map(({ fieldName, message, meta }) =>
    [isAlone && meta?.line && `Line ${meta.line}`, meta?.column ?? fieldName, message.replace(`'${fieldName}': `, "")]
      .filter(Boolean)
      .join(": "),
  );
  const texts = reasons.length ? reasons : [status?.message ?? ""];
  return element("div", { className: isAlone ? "padded" : "" }, ...texts.map((text) => element("p", {}, text)));
}
