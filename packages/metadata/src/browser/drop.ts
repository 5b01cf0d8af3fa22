// The place where a CSV file or a workbook is dropped. Its rows are imported, or go in one call if that takes a list.
import type * as Importer from "../../importer.mjs";
import type { ExploredMessage } from "../model/explored-message.js";
import { callUrlOf } from "./calls.js";
import { byId, element } from "./dom.js";
import { parseResponseStatus } from "./errors.js";
import { countWithNoun } from "./plural.js";
import { downloadLink, showFailure, showProgress, showReport } from "./report.js";
import { sendCall } from "./send.js";
import type { FormValue } from "./values.js";

type Report = Awaited<ReturnType<typeof Importer.importFile>>;

/** What a dropped file takes from the form. */
interface FormState {
  readonly value: FormValue | undefined;
  /** The headers that say who is calling. */
  readonly credentials: Readonly<Record<string, string>>;
}

/** Served beside this script. */
const IMPORTER = "./importer.js";
const REJECTS_SHOWN = 200;

export function startDrop(message: ExploredMessage, readForm: () => FormState): void {
  const [drop, input, place] = [byId("drop"), byId("file", HTMLInputElement), byId("import")];
  const take = (file: File | undefined) => {
    if (!file || input.disabled) return;
    input.disabled = true;
    (message.takesRows ? sendAsRows : importRows)(message, readForm(), file, place)
      .catch((error) => showFailure(place, error))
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

async function importRows(message: ExploredMessage, { credentials }: FormState, file: File, place: HTMLElement) {
  const bar = showProgress(place, `Importing ${file.name}`);
  const { importFile, JsonServiceClient } = (await import(IMPORTER)) as typeof Importer;
  const client = new JsonServiceClient(location.origin + message.basePath, { headers: credentials });
  const report = await importFile(client, message.name, file, {
    ...(JSON.parse(byId("read-options", HTMLInputElement).value.trim() || "{}") as object),
    onProgress: ({ completed, total }) => Object.assign(bar, { max: total, value: completed }),
  });
  const { accepted, rejected, stopped } = report;
  const summary = `${file.name}: ${countWithNoun(accepted, "row")} accepted`;
  if (!rejected.length) return showReport(place, "good", summary);
  const name = `${file.name.replace(/\.\w+$/, "")}-rejected.csv`;
  showReport(
    place,
    "bad",
    `${summary}, ${rejected.length.toLocaleString("en")} rejected`,
    stopped && element("p", { className: "padded" }, `Stopped at line ${stopped.line}: ${stopped.reason}`),
    rejectedRowList(report),
    element(
      "div",
      { className: "toolbar" },
      downloadLink(report.rejectsFile(), name, "Download the rejected rows"),
      rejected.length > REJECTS_SHOWN &&
        element("span", { className: "note" }, `The first ${REJECTS_SHOWN} are shown.`),
    ),
  );
}

function rejectedRowList({ rejected }: Report): HTMLElement {
  const entries = rejected.slice(0, REJECTS_SHOWN).map(({ line, cells, error }) => {
    const details = element("div", {}, element("code", {}, cells.join(", ")), element("p", {}, error.message));
    return element("li", {}, element("strong", {}, `Line ${line}`), details);
  });
  return element("ol", { className: "rejects", tabIndex: 0, ariaLabel: "Rejected rows" }, ...entries);
}

/** The file is the call's body, as it is, and the form has the other fields. */
async function sendAsRows(message: ExploredMessage, { value, credentials }: FormState, file: File, place: HTMLElement) {
  const others = value?.entries?.filter(({ key }) => key !== message.rows) ?? [];
  const url = callUrlOf(message, others, message.fallbackFormat).withQuery;
  // The host knows a workbook by its first bytes.
  const type = /\.xlsx$/i.test(file.name) ? "application/octet-stream" : "text/csv";
  const headers = { "Content-Type": type, Accept: "application/json", ...credentials };
  const response = await sendCall({ method: message.method, url, headers, file }, place);
  const text = await response.text();
  if (response.ok)
    return showReport(
      place,
      "good",
      `${file.name} was taken`,
      text !== "" && element("pre", {}, text.slice(0, 10_000)),
    );
  const status = parseResponseStatus(text);
  const reasons = (status?.errors ?? []).map(({ fieldName, message, meta }) =>
    [meta?.line && `Line ${meta.line}`, meta?.column ?? fieldName, message.replace(`'${fieldName}': `, "")]
      .filter(Boolean)
      .join(": "),
  );
  const lines = (reasons.length ? reasons : [status?.message ?? ""]).map((reason) => element("p", {}, reason));
  showReport(
    place,
    "bad",
    `${file.name} was refused with ${response.status}`,
    element("div", { className: "padded" }, ...lines),
  );
}
