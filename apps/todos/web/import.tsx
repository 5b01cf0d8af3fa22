import type { ImportOptions, ImportProgress, ImportReport } from "@aerogram/client/import";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { CreateTodo } from "../src/messages.js";
import { loadFullClient } from "./client.js";

const REJECTS_SHOWN = 100;

export function Import() {
  const [dateOrder, setDateOrder] = useState<ImportOptions["dateOrder"]>();
  const [progress, setProgress] = useState<ImportProgress>();
  const { mutate, isPending, data, error } = useMutation({
    async mutationFn(file: File) {
      // Loaded only when a file comes.
      const [client, { importFile }] = await Promise.all([loadFullClient(), import("@aerogram/client/import")]);
      return importFile(client, CreateTodo, file, { dateOrder, batchSize: 500, onProgress: setProgress });
    },
    onMutate: () => setProgress(undefined),
  });
  const take = (file: File | undefined) => file && !isPending && mutate(file);

  return (
    <section className="card">
      <h2>Import</h2>
      <label
        className="drop"
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          take(event.dataTransfer.files[0]);
        }}
      >
        <input
          type="file"
          accept=".csv,.tsv,.txt,.xlsx,text/csv"
          onChange={({ target }) => {
            take(target.files?.[0]);
            // So that the same file, once mended, can be chosen again.
            target.value = "";
          }}
        />
        <strong>Drop a CSV file or a workbook, or choose one</strong>
        <span>With a column “content”, and any of “done”, “tags” and “due”</span>
      </label>
      <label className="setting">
        Dates like 05/06/2027
        <select onChange={({ target }) => setDateOrder(([undefined, "dmy", "mdy"] as const)[target.selectedIndex])}>
          <option>Detect</option>
          <option>Day first</option>
          <option>Month first</option>
        </select>
      </label>
      <div className="report" aria-live="polite">
        {isPending && <progress aria-label="Import" value={progress?.completed} max={progress?.total} />}
        {error && <p className="error">Nothing was added: {error.message}</p>}
        {data && <Outcome report={data} />}
      </div>
    </section>
  );
}

function saveRejects(report: ImportReport): void {
  const href = URL.createObjectURL(report.rejectsFile());
  Object.assign(document.createElement("a"), { href, download: "todos.rejected.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function Outcome({ report }: { report: ImportReport }) {
  const { accepted, rejected, stopped } = report;
  return (
    <>
      <p>
        <strong className="good">{accepted.toLocaleString("en")} added</strong>
        {rejected.length > 0 && <strong className="error">, {rejected.length.toLocaleString("en")} rejected</strong>}
      </p>
      {stopped && (
        <p className="error">
          Stopped at line {stopped.line}: {stopped.reason}
        </p>
      )}
      {rejected.length > 0 && (
        <ol className="rejected" tabIndex={0} aria-label="Rejected rows">
          {rejected.slice(0, REJECTS_SHOWN).map(({ line, error, cells }, index) => (
            <li key={index}>
              <strong>Line {line}</strong> {error.message}
              <code>{cells.join(" | ")}</code>
            </li>
          ))}
          {rejected.length > REJECTS_SHOWN && <li>and {rejected.length - REJECTS_SHOWN} more</li>}
        </ol>
      )}
      {rejected.length > 0 && (
        <button type="button" onClick={() => saveRejects(report)}>
          Save the rejected rows
        </button>
      )}
    </>
  );
}
