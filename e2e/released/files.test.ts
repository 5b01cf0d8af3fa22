// Files that a release wrote open whole.
import { createReadStream, readdirSync, readFileSync } from "node:fs";
import { message } from "@aerogram/contract";
import { aerogram } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import express from "express";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { workspace } from "../../packages/cli/test/command.js";
import { listen } from "../support/serve.js";
import { FORMATS, formatOf } from "./support/formats.js";
import { RELEASES } from "./support/releases.js";

describe.each(RELEASES)("the files of $name", async ({ path, samples }) => {
  const { FILES, CONVERTED, SENT } = await samples("files");
  const converted = Object.keys(FORMATS).map((name) => `converted.${name}`);
  const files = { ...FILES, ...Object.fromEntries(converted.map((name) => [name, CONVERTED])) };

  test("are all read here", () => {
    expect(readdirSync(path("files")).sort()).toEqual([...Object.keys(files), "rejected.csv"].sort());
  });

  test.each(Object.entries(files))("%s opens on both lanes, and as a stream if it has rows", async (name, file) => {
    const { row, schema = z.array(row), value, reads = value, options, readWith = options } = file;
    const { format, readRows } = formatOf(name);
    const bytes = readFileSync(path(`files/${name}`));
    for (const generateCode of [true, false]) {
      expect(format.codec(schema, { ...readWith, generateCode }).decode(bytes)).toStrictEqual(reads);
    }
    if (!row || !readRows) return;
    const rows = [];
    const chunks = createReadStream(path(`files/${name}`), { highWaterMark: 257 });
    for await (const item of readRows(row, chunks, readWith)) rows.push(item);
    expect(rows).toStrictEqual(reads);
  });

  test.for(converted)("%s opens in `aerogram convert`", async (name, context) => {
    const { out } = await workspace(context).run(["convert", path(`files/${name}`), "--to", "json"]);
    const lowerKeys = out.replace(/"\w+":/g, (key) => key.toLowerCase());
    expect(JSON.parse(lowerKeys)).toEqual(CONVERTED.value);
  });

  test("rejected.csv can be sent again as it is", async (context) => {
    const received = [];
    const host = new AppHost();
    host.handle(message("Stock", { request: SENT.row.strict() }), (row) => void received.push(row));
    const { url, close } = await listen(express().use(aerogram(host)));
    context.onTestFinished(close);
    const command = workspace(context, { "rejected.csv": readFileSync(path("files/rejected.csv")) });
    expect(await command.run(["send", "./rejected.csv", url, "Stock"])).toMatchObject({ code: 0 });
    expect(received).toStrictEqual(SENT.rejected);
  });
});
