import { readFile } from "node:fs/promises";
import { type ClientOptions, CsvServiceClient } from "@aerogram/client";
import { csv, type Format, fromCsv, json } from "@aerogram/text";
import * as z from "zod";
import { CreateTodo, NewTodo, Todo } from "./messages.js";
import { createHost } from "./service.js";
import { openStore, type Store } from "./store.js";

const SAMPLE = "todos.csv";

/** Loads the sample file through the CSV client, and describes what that took. */
export async function demonstrate(url: string, { loaded }: Store): Promise<string> {
  if (!(await loaded.get(SAMPLE))) {
    const report = await load(url);
    await loaded.insert([{ name: SAMPLE }]);
    return report;
  }
  const scratch = await openStore(":memory:");
  const report = await load(url, { fetch: createHost(scratch).fetch });
  await scratch.close();
  return `${report}\n  The todos of the last run are kept, so this load went to a scratch database.`;
}

async function load(url: string, options?: ClientOptions): Promise<string> {
  const rows = fromCsv(z.array(NewTodo), await readFile(new URL(`../${SAMPLE}`, import.meta.url)));

  let requests = 0;
  const client = new CsvServiceClient(url, { ...options, onRequest: () => requests++ });
  const saved = await client.sendAll(rows.map(CreateTodo));

  const bytesAs = (format: Format) =>
    format.codec(z.array(NewTodo)).encode(rows).length + format.codec(z.array(Todo)).encode(saved).length;
  const [asCsv, asJson] = [bytesAs(csv), bytesAs(json)];
  return [
    `Loaded ${SAMPLE} with CsvServiceClient.sendAll`,
    `  Calls          ${saved.length}`,
    `  HTTP requests  ${requests}`,
    `  Bytes          ${asCsv.toLocaleString("en")} as CSV, both ways`,
    `                 ${asJson.toLocaleString("en")} as JSON, so CSV saved ${Math.round(100 - (100 * asCsv) / asJson)}%`,
  ].join("\n");
}
