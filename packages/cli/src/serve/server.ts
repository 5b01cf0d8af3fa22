import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { parse } from "node:path";
import { buffer } from "node:stream/consumers";
import { autoQuery, resource } from "@aerogram/autoquery";
import { ServiceError } from "@aerogram/contract";
import { aerogram, createServer } from "@aerogram/express";
import { metadata } from "@aerogram/metadata";
import { AppHost, type Context } from "@aerogram/server";
import { type CsvOptions, fromCsv, listOf } from "@aerogram/text";
import { inferSchema } from "@aerogram/text/infer";
import express from "express";
import { type CsvFlags, csvOptionsOf } from "../common/csv-flags.js";
import { CommandError, EXIT, withFileInErrors } from "../common/errors.js";
import { inputNameOf, openInput, STANDARD_INPUT } from "../common/input.js";
import { pluralize } from "../common/progress.js";

export interface ServeFlags extends CsvFlags {
  port: number;
  host?: string;
}

export async function serve(files: string[], flags: ServeFlags): Promise<void> {
  const host = new AppHost();
  const served: { path: string; summary: string }[] = [];
  for (const file of files) {
    // These would mean something else in a route.
    const name =
      file === STANDARD_INPUT
        ? "stdin"
        : parse(file)
            .name.trim()
            .replace(/[{}*?#]/g, "_");
    const summary = await withFileInErrors(inputNameOf(file), () => serveFile(host, file, name, csvOptionsOf(flags)));
    served.push({ path: `/${encodeURIComponent(name)}`, summary });
  }
  const explorer = addExplorer(host, served);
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
  for (const { path, summary } of served) console.log(`  ${url}${path}  ${summary}`);
  console.log(`  ${url}${explorer}  the explorer, for a browser`);

  await stopping;
  server.close().closeAllConnections();
}

async function serveFile(host: AppHost, file: string, name: string, options: CsvOptions): Promise<string> {
  const route = `/${name}`;
  if (host.messages.some(({ routes }) => routes.some(({ path }) => path.toLowerCase() === route.toLowerCase()))) {
    throw new CommandError(`two files would be served at ${route}; rename one`, EXIT.usage);
  }
  const bytes = await buffer(openInput(file));
  const row = inferSchema(bytes, options);
  const rows = fromCsv(listOf(row), bytes, options);
  const title = titleOf(name, host);
  const declared = resource(title, row, {
    plural: title,
    route,
    query: { description: `The rows of ${parse(file).base}.` },
  });
  host.plugins.add(autoQuery(declared, rows));
  host.filter(declared.query, "request", (_, ctx) => {
    ctx.filename = name;
  });
  return `${pluralize(rows.length, "row")}, ${pluralize(Object.keys(row.shape).length, "column")}`;
}

/** Returns the explorer's path, which makes way for a file named metadata.csv. */
function addExplorer(host: AppHost, served: readonly { path: string }[]): string {
  let path = "/metadata";
  while (served.some((file) => file.path.toLowerCase() === path)) path += "_";
  host.plugins.add(metadata({ title: "aerogram serve", path }));
  host.route("GET /", (ctx) => ctx.redirect(path));
  return path;
}

/** `sales-2024` becomes `Sales2024`, with a number after it if another file has that title. */
function titleOf(name: string, host: AppHost): string {
  const words = name.match(/[\p{L}\p{N}]+/gu) ?? [];
  const title = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
  const stem = /^\p{L}/u.test(title) ? title : `Rows${title}`;
  const isTaken = (each: string): boolean =>
    host.messages.some(({ name }) => name.toLowerCase() === `query${each.toLowerCase()}`);
  let unique = stem;
  for (let number = 2; isTaken(unique); number++) unique = `${stem}${number}`;
  return unique;
}

/** A web page could point its own name at 127.0.0.1, and so read the files through its visitor's browser. */
function refuseOtherHosts(ctx: Context): void {
  if (/^(127\.0\.0\.1|([\w-]+\.)*localhost)(:\d+)?$/i.test(ctx.header("host") ?? "")) return;
  throw new ServiceError(403, "This server answers only to localhost. Start it with --host to serve other names.");
}
