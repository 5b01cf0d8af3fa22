import { type BadRow, type CsvOptions, readCsv } from "@aerogram/text";
import type * as z from "zod";
import { CreateTodo, NewTodo } from "../src/messages.js";
import { csvClient } from "./client.js";

export interface Rejected {
  readonly line: number | undefined;
  readonly reason: string;
  readonly text: string | undefined;
}

export interface Report {
  readonly added: number;
  readonly rejected: readonly Rejected[];
}

/** Reads a workbook, or CSV in whatever dialect a spreadsheet saved it, and adds its good rows in CSV batches. */
export async function importFile(
  file: File,
  dateOrder: CsvOptions["dateOrder"],
  onProgress: (fraction: number) => void,
): Promise<Report> {
  const rejected: Rejected[] = [];
  const onBadRow = ({ line, error, cells }: BadRow) => {
    const reasons = error.issues.map(({ column, message }) => (column ? `${column}: ${message}` : message));
    rejected.push({
      line,
      reason: reasons.join("; "),
      text: cells?.join("separator" in reader ? reader.separator : " | "),
    });
  };
  // The workbook reader is loaded only when one comes.
  const read = /\.xls[xm]?$/i.test(file.name) ? (await import("@aerogram/text/xlsx")).readXlsx : readCsv;
  const reader = read(NewTodo, file.stream(), { dateOrder, onBadRow });

  // All of it is read first, so that a file that breaks off halfway adds nothing.
  const rows: { line: number; todo: z.output<typeof NewTodo> }[] = [];
  for await (const todo of reader) rows.push({ line: reader.line, todo });

  const outcomes = await csvClient.sendAllSettled(
    rows.map(({ todo }) => CreateTodo(todo)),
    { maxSize: 500, onProgress: ({ completed }) => onProgress(completed / rows.length) },
  );
  const refused = outcomes.flatMap((outcome, index) =>
    outcome.status === "rejected"
      ? [{ line: rows[index]?.line, reason: outcome.reason.message, text: rows[index]?.todo.content }]
      : [],
  );
  return {
    added: rows.length - refused.length,
    rejected: [...rejected, ...refused].sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
  };
}
