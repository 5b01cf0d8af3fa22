// Writes the files of a release, by its library and by its command. main.ts runs it on that release's packages.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { message } from "@aerogram/contract";
import { aerogram } from "@aerogram/express";
import { metadata } from "@aerogram/metadata";
import { AppHost } from "@aerogram/server";
import express from "express";
import { CONVERTED, FILES, SENT } from "samples/files";
import * as z from "zod";
import { listen } from "../../support/serve.js";
import { FORMATS, formatOf } from "../support/formats.js";

const [release, checkout] = process.argv.slice(2);
const folder = join(release, "files");
for (const made of [folder, join(release, "generated")]) mkdirSync(made, { recursive: true });

for (const [name, { row, schema = z.array(row), value, options, streamed }] of Object.entries(FILES)) {
  const { format, writeRows } = formatOf(name);
  const content = streamed ? writeRows(row, value, options) : format.codec(schema, options).encode(value);
  await writeFile(join(folder, name), content);
}

async function command(args, { input = "", exitCode = 0 } = {}) {
  const program = join(checkout, "packages/cli/bin/aerogram.js");
  const child = spawn(process.execPath, [program, ...args], { stdio: ["pipe", "inherit", "inherit"] });
  child.stdin.end(input);
  const [code] = await once(child, "close");
  if (code !== exitCode) throw new Error(`aerogram ${args.join(" ")} ended with ${code}`);
}

for (const name of Object.keys(FORMATS)) {
  await command(["convert", "-", "--from", "csv", "--output", join(folder, `converted.${name}`)], CONVERTED);
}

const host = new AppHost({ plugins: [metadata()] });
const request = SENT.row.extend({ stock: z.int().nonnegative() });
host.handle(message("Stock", { route: "POST /stock", request, response: SENT.row }), (row) => row);
const { url, close } = await listen(express().use(aerogram(host)));
await command(["send", "-", url, "Stock", "--rejects", join(folder, "rejected.csv")], { ...SENT, exitCode: 3 });
await command(["types", url, "--output", join(release, "generated/dtos.ts")]);
await command(["types", url, "--zod", "--output", join(release, "generated/messages.ts")]);
close();
