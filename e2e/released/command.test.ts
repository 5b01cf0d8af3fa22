// The flags and exit codes of the command in v1 keep their meaning.
import { once } from "node:events";
import { message } from "@aerogram/contract";
import { aerogram } from "@aerogram/express";
import { metadata } from "@aerogram/metadata";
import { AppHost } from "@aerogram/server";
import express from "express";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { workspace } from "../../packages/cli/test/command.js";
import { listen } from "../support/serve.js";

/** A file that needs every flag for reading CSV. */
const ODD = Buffer.from("title\n\xa3\xf3d\x9f!1,234!05/06/2024!n/a\n", "latin1");
const ODD_FLAGS =
  "--separator ! --encoding windows-1250 --decimal , --date-order dmy --missing - --missing n/a --skip-lines 1 --columns town,size,day,rank";
const ODD_ROW = { town: "Łódź", size: 1.234, day: "2024-06-05T00:00:00.000Z" };

const words = (line) => line.split(" ");

async function service({ onTestFinished }) {
  const [rows, requests] = [[], []];
  const host = new AppHost({ plugins: [metadata()] });
  const request = z.object({
    town: z.string(),
    size: z.number().min(0),
    day: z.date().optional(),
    rank: z.int().optional(),
  });
  host.handle(message("AddTown", { request }), (row) => void rows.push(row));
  host.handle(message("Other", {}), () => {});
  host.filter("receive", (ctx) => void requests.push([ctx.header("authorization"), ctx.header("x-team")]));
  const { url, close } = await listen(express().use(aerogram(host)));
  onTestFinished(close);
  return { url, rows, requests };
}

test.for([
  ["convert - --from csv --to jsonl", "a,b\n1,007\n", '{"a":1,"b":"007"}\n'],
  ["convert - -f csv -t jsonl --text", "a\n1\n", '{"a":"1"}\n'],
  ["convert - -f csv -t jsonl --separator tab", "a\tb\n1\t2\n", '{"a":1,"b":2}\n'],
  ["convert - -f json -t csv", '[{"a":"=1"}]', "a\r\n'=1\r\n"],
  ["convert - -f json -t csv --exact", '[{"a":"=1"}]', "a\r\n=1\r\n"],
  ["convert - -f jsonl -t jsv", '{"a":1}\n', expect.stringContaining("[{a:1}]")],
  ["convert - -f jsv -t xml", "[{a:1}]", expect.stringMatching(/<a[ >].*1<\/a>/is)],
  ["--version", "", expect.stringMatching(/^\d+\.\d+\.\d+/)],
  ["convert --help", "", expect.stringContaining("Usage:")],
])("aerogram %s", async ([line, input, out], context) => {
  expect(await workspace(context).run(words(line), input)).toMatchObject({ code: 0, out });
});

test("convert takes formats from file names, and the flags for reading CSV", async (context) => {
  const { run, read } = workspace(context, { "odd.csv": ODD, "a.json": '[{"a":1}]' });
  await run(words(`convert ./odd.csv --output ./odd.json ${ODD_FLAGS}`));
  expect(JSON.parse(read("odd.json"))).toEqual([{ ...ODD_ROW, rank: null }]);
  await run(words("convert ./a.json -o ./a.csv --bom"));
  expect(read("a.csv")).toBe("\ufeffa\r\n1\r\n");
});

test("a failure exits with 1, and wrong usage with 2", async (context) => {
  const { run } = workspace(context);
  expect((await run(words("convert ./absent.csv --to json"))).code).toBe(1);
  expect((await run(words("convert - --no-such-flag"))).code).toBe(2);
});

test.for([
  [
    "--batch-size 1 --token t --header x-team:a --rejects ./bad.csv",
    {},
    "bad.csv",
    [
      ["Bearer t", "a"],
      ["Bearer t", "a"],
    ],
  ],
  [
    "-b 1 -u a:b -H x-team:a -r ./bad.csv",
    {},
    "bad.csv",
    [
      ["Basic YTpi", "a"],
      ["Basic YTpi", "a"],
    ],
  ],
  ["--user a:b", {}, "towns.rejected.csv", [["Basic YTpi", undefined]]],
  ["-b 2", { AEROGRAM_TOKEN: "t" }, "towns.rejected.csv", [["Bearer t", undefined]]],
  ["-b 2", { AEROGRAM_USER: "a:b" }, "towns.rejected.csv", [["Basic YTpi", undefined]]],
])("send %s, with the variables %o", async ([flags, env, rejects, sent], context) => {
  for (const name of ["AEROGRAM_TOKEN", "AEROGRAM_USER"]) vi.stubEnv(name, env[name]);
  context.onTestFinished(() => void vi.unstubAllEnvs());
  const { url, rows, requests } = await service(context);
  const { run, read } = workspace(context, { "towns.csv": "town,size\nUlm,1\nGraz,-1\n" });
  expect((await run(words(`send ./towns.csv ${url} AddTown ${flags as string}`))).code).toBe(3);
  expect([rows, requests]).toEqual([[{ town: "Ulm", size: 1 }], sent]);
  expect(read(rejects)).toMatch(/^\ufeff_line,_error,town,size\r\n3,400 size: .*,Graz,'?-1\r\n$/);
});

test("send takes the flags for reading CSV", async (context) => {
  const { url, rows } = await service(context);
  // In v1, send works only with a separator that the service can detect.
  const { run } = workspace(context, { "odd.csv": Buffer.from(ODD.toString("latin1").replaceAll("!", "|"), "latin1") });
  const { code, err } = await run(words(`send ./odd.csv ${url} AddTown ${ODD_FLAGS.replace("!", "|")}`));
  expect(code, err).toBe(0);
  expect(rows).toEqual([{ ...ODD_ROW, day: new Date(ODD_ROW.day) }]);
});

test("types writes classes or messages, for the names that are asked for", async (context) => {
  const { url, requests } = await service(context);
  const { run, read } = workspace(context);
  await run(words(`types ${url} --output ./dtos.ts --include AddTown --header x-team:a`));
  expect(read("dtos.ts").match(/class (AddTown|Other)\b/g)).toEqual(["class AddTown"]);
  const { out } = await run(words(`types ${url} --zod -o - --exclude AddTown -H x-team:b`));
  expect(out.match(/message\("\w+"/g)).toEqual(['message("Other"']);
  expect(requests.map(([, team]) => team)).toEqual(["a", "b"]);
});

test("serve takes a port, an address and the flags for reading CSV", { timeout: 120_000 }, async (context) => {
  const { child } = workspace(context, { "odd.csv": ODD }).start(
    ...words(`serve ./odd.csv -p 0 --port 0 --host 127.0.0.1 ${ODD_FLAGS}`),
  );
  const [printed] = await Promise.race([once(child.stdout, "data"), once(child, "close")]);
  const [url] = /http:\S+/.exec(String(printed));
  expect((await (await fetch(`${url}/odd?sizeGreaterThan=1`)).json()).results).toMatchObject([ODD_ROW]);
});
