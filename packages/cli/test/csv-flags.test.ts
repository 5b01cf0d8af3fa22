import { once } from "node:events";
import { autoQuery, resource } from "@aerogram/autoquery";
import { aerogram } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import express from "express";
import { expect, test } from "vitest";
import * as z from "zod";
import { workspace } from "./command.js";

const FILE = "id,rate,at\n1,12%,27/06/24 12:00\n# checked\n2,5%,28/06/24 12:00\nTotal,17%,\n";
const SPELLINGS = ["--percent", "fraction", "--two-digit-years-from", "1950", "--time-zone", "Europe/Berlin"];
const ROWS = [
  { id: 1, rate: 0.12, at: "2024-06-27T10:00:00.000Z" },
  { id: 2, rate: 0.05, at: "2024-06-28T10:00:00.000Z" },
];

test("convert names the flag for each doubt, and takes it", async (context) => {
  const { run } = workspace(context, { "a.csv": FILE });
  const convert = (...flags) => run(["convert", "./a.csv", "--to", "json", ...flags]);
  expect((await convert()).err).toContain("set the option --comment");
  expect((await convert("--comment", "#")).err).toContain("set the option --totals or --skip-footer");
  expect(JSON.parse((await convert("--comment", "#", "--totals", "Total", ...SPELLINGS)).out)).toEqual(ROWS);
});

test("send passes on how the cells are spelled", async (context) => {
  const Rates = resource("Rate", z.object({ id: z.int(), rate: z.number(), at: z.date() }), {
    key: "id",
    create: true,
  });
  const stored = [];
  const server = express()
    .use(aerogram(new AppHost({ plugins: [autoQuery(Rates, stored)] })))
    .listen(0, "127.0.0.1");
  await once(server, "listening");
  context.onTestFinished(() => server.close().closeAllConnections());
  const { run, read } = workspace(context, { "a.csv": FILE });
  const url = `http://127.0.0.1:${server.address().port}`;
  const send = (...flags) =>
    run(["send", "./a.csv", url, "CreateRate", "--comment", "#", "--skip-footer", "1", ...flags]);

  expect((await send()).code).toBe(3);
  expect(read("a.rejected.csv")).toMatch(/option --percent.*option --two-digit-years-from/);
  expect((await send(...SPELLINGS)).code).toBe(0);
  expect(JSON.parse(JSON.stringify(stored))).toEqual(ROWS);
});
