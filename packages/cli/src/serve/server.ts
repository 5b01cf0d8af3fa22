import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { parse } from "node:path";
import { buffer } from "node:stream/consumers";
import { autoQuery, resource } from "@aerogram/autoquery";
import { ServiceError } from "@aerogram/contract";
import { aerogram, createServer } from "@aerogram/express";
import { metadata } from "@aerogram/metadata";
import { AppHost, type Context } from "@aerogram/server";
import { xlsx } from "@aerogram/text/xlsx";
import express from "express";
import { CommandError, withFileInErrors } from "../common/errors.js";
import { inputNameOf, openInput, STANDARD_INPUT } from "../common/input.js";
import { pluralize } from "../common/progress.js";
import {
  otherSheetsNote,
  type SpreadsheetFlags,
  spreadsheetKindOf,
  spreadsheetOptionsOf,
} from "../common/spreadsheet.js";
import { type DatabaseFlags, isDatabase } from "../database/arguments.js";
import { type DescribedDatabase, describeDatabase } from "../database/tables.js";
import { serveTables } from "./database.js";
import { claimRoute, nameDownloads, routeNameOf, type ServedRows } from "./resources.js";

export interface ServeFlags extends DatabaseFlags, SpreadsheetFlags {
  port: number;
  host?: string;
}

export async function serve(files: string[], flags: ServeFlags): Promise<void> {
  const host = new AppHost();
  host.contentTypes.register(xlsx);
  const databases: DescribedDatabase[] = [];
  try {
    const served: ServedRows[] = [];
    for (const file of files) {
      if (isDatabase(file)) {
        const database = await describeDatabase(file, flags);
        databases.push(database);
        served.push(...(await serveTables(host, database)));
      } else {
        const name = file === STANDARD_INPUT ? "stdin" : routeNameOf(parse(file).name);
        const summary = await withFileInErrors(inputNameOf(file), () => serveFile(host, file, name, flags));
        served.push({ name, summary });
      }
    }
    await listen(host, served, flags);
  } finally {
    await Promise.all(databases.map(({ db }) => db.destroy()));
  }
}

/** Resolves when the process is told to stop. */
async function listen(host: AppHost, served: readonly ServedRows[], flags: ServeFlags): Promise<void> {
  const explorer = addExplorer(host, served);
  host.route("GET /", (ctx) => ctx.redirect(served[0] ? `/${encodeURIComponent(served[0].name)}` : explorer));
  if (flags.host === undefined) host.filter("receive", refuseOtherHosts);
  await host.start();

  const { host: address = "127.0.0.1" } = flags;
  const server = createServer(express().use(aerogram(host))).listen(flags.port, address);
  await once(server, "listening").catch((error: NodeJS.ErrnoException) => {
    throw error.code === "EADDRINUSE"
      ? new CommandError(`port ${flags.port} is taken; choose another with --port`)
      : error;
  });
  const stopping = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
  const url = `http://${address.includes(":") ? `[${address}]` : address}:${(server.address() as AddressInfo).port}`;
  console.log(`Serving on ${url} until Ctrl-C.`);
  for (const { name, summary } of served) console.log(`  ${url}/${encodeURIComponent(name)}  ${summary}`);
  console.log(`  ${url}${explorer}  the explorer, for a browser`);

  await stopping;
  server.close().closeAllConnections();
}

async function serveFile(host: AppHost, file: string, name: string, flags: ServeFlags): Promise<string> {
  const { route, title } = claimRoute(host, name, "files");
  const bytes = await buffer(openInput(file));
  const [kind, options] = [await spreadsheetKindOf([bytes]), spreadsheetOptionsOf(flags)];
  const row = await kind.infer(bytes, options);
  const stream = kind.read(row, bytes, options);
  const rows: Record<string, unknown>[] = [];
  for await (const each of stream) rows.push(each);
  const declared = resource(title, row, {
    plural: title,
    route,
    query: { description: `The rows of ${parse(file).base}.` },
  });
  host.plugins.add(autoQuery(declared, rows));
  nameDownloads(host, declared.query, name);
  const note = otherSheetsNote(stream, options);
  return `${pluralize(rows.length, "row")}, ${pluralize(Object.keys(row.shape).length, "column")}${note ? `; ${note}` : ""}`;
}

/** Returns the explorer's path, which makes way for a file named metadata.csv. */
function addExplorer(host: AppHost, served: readonly ServedRows[]): string {
  let path = "/metadata";
  while (served.some(({ name }) => `/${name.toLowerCase()}` === path)) path += "_";
  host.plugins.add(metadata({ title: "aerogram serve", path }));
  return path;
}

/** A web page could point its own name at 127.0.0.1, and so read the files through its visitor's browser. */
function refuseOtherHosts(ctx: Context): void {
  if (/^(127\.0\.0\.1|([\w-]+\.)*localhost)(:\d+)?$/i.test(ctx.header("host") ?? "")) return;
  throw new ServiceError(403, "This server answers only to localhost. Start it with --host to serve other names.");
}
