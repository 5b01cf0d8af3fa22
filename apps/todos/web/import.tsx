import type { CsvOptions } from "@aerogram/text";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { importFile, type Report } from "./import-file.js";

const REJECTS_SHOWN = 100;

export function Import() {
  const [dateOrder, setDateOrder] = useState<CsvOptions["dateOrder"]>();
  const [progress, setProgress] = useState(0);
  const { mutate, isPending, data, error } = useMutation({
    mutationFn: (file: File) => importFile(file, dateOrder, setProgress),
    onMutate: () => setProgress(0),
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
        {isPending && <progress aria-label="Import" value={progress} />}
        {error && <p className="error">Nothing was added: {error.message}</p>}
        {data && <Outcome {...data} />}
      </div>
    </section>
  );
}

function Outcome({ added, rejected }: Report) {
  return (
    <>
      <p>
        <strong className="good">{added.toLocaleString("en")} added</strong>
        {rejected.length > 0 && <strong className="error">, {rejected.length.toLocaleString("en")} rejected</strong>}
      </p>
      {rejected.length > 0 && (
        <ol className="rejected" tabIndex={0} aria-label="Rejected rows">
          {rejected.slice(0, REJECTS_SHOWN).map(({ line, reason, text }, index) => (
            <li key={index}>
              <strong>Line {line}</strong> {reason}
              <code>{text}</code>
            </li>
          ))}
          {rejected.length > REJECTS_SHOWN && <li>and {rejected.length - REJECTS_SHOWN} more</li>}
        </ol>
      )}
    </>
  );
}
