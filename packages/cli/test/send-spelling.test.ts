// A cell's value must not depend on the rows that it is sent with, in a batch or in a rejects file.
import { once } from "node:events";
import { message } from "@aerogram/contract";
import { aerogram } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import express from "express";
import { expect, test } from "vitest";
import * as z from "zod";
import { workbookOf } from "../../text/test/xlsx/support.js";
import { workspace } from "./command.js";

const request = z.object({
  name: z.string().regex(/^(?!bad)/),
  price: z.number().optional(),
  weight: z.number().optional(),
  since: z.date().optional(),
  sizes: z.string().optional(),
});
const JUNE_5 = new Date("2024-06-05");

async function shop(context, content) {
  const stored = {};
  const host = new AppHost();
  host.handle(message("Add", { request }), ({ name, ...rest }) => void (stored[name] = rest));
  const server = express().use(aerogram(host)).listen(0, "127.0.0.1");
  await once(server, "listening");
  context.onTestFinished(() => server.close().closeAllConnections());
  const { run, read, write } = workspace(context, { "a.csv": content });
  const send = (name, flags) => run(["send", name, `http://127.0.0.1:${server.address().port}`, "Add", ...flags]);
  return {
    stored,
    read,
    send: (...flags) => send("./a.csv", flags),
    sendFixed: (...flags) => {
      write("b.csv", read("a.rejected.csv").replace(/(?<=[,;])bad/g, "fixed"));
      return send("./b.csv", flags);
    },
  };
}

const CASES: [string, string, string[], object][] = [
  ["its column's commas", 'name,price\nbad,1.234\na,"1,5"', [], { price: 1234 }],
  ["its column's points", 'name,price\nbad,"1,234"\na,1.5', [], { price: 1234 }],
  ["a price's commas", 'name,price\nbad,€1.234\na,"€1,50"', [], { price: 1234 }],
  ["another column's commas", 'name,price,weight\nbad,1,1.234\na,"0,5",1', [], { price: 1, weight: 1234 }],
  ["a flag", "name,price\nbad,1.234\na,1", ["--decimal", ","], { price: 1234 }],
  ["its column's dates", "name,since\nbad,05/06/2024\na,27/06/2024", [], { since: JUNE_5 }],
  ["a stray date", "name,since\na,27/06/2024\nbad,05/06/2024\nb,06/27/2024", [], { since: JUNE_5 }],
  ["a stray point", "name;price\na;1,5\nbad;1.234\nb;2.5", [], { price: 1234 }],
  ["a zone", "name,since\nbad,2024-06-05 02:00\na,", ["--time-zone", "Europe/Berlin"], { since: JUNE_5 }],
  [
    "the year first",
    "name,since\nbad,24/06/05\na,",
    ["--date-order", "ymd", "--two-digit-years-from", "1950"],
    { since: JUNE_5 },
  ],
];

test.for(CASES)("a rejects file is read as the first was, with %s", async ([, csv, flags, expected], context) => {
  const { send, sendFixed, stored } = await shop(context, csv);
  expect((await send(...flags)).code).toBe(3);
  await sendFixed();
  expect(stored.fixed).toEqual(expected);
});

test.for(CASES)(
  "a row alone in its batch is read as in the whole file, with %s",
  async ([, csv, flags, expected], context) => {
    const { send, stored } = await shop(context, csv.replace("bad", "good"));
    await send("--batch-size", "1", ...flags);
    expect(stored.good).toEqual(expected);
  },
);

test("a flag that would read a rejected row in another way is refused for that row", async (context) => {
  const book = workbookOf([
    ["name", "price"],
    ["bad", 1.234],
    ["a", "0,15"],
  ]);
  const { send, sendFixed, stored, read } = await shop(context, book);
  await send();
  expect((await sendFixed("--decimal", ",")).code).toBe(3);
  expect(stored).toEqual({ a: { price: 0.15 } });
  expect(read("b.rejected.csv")).toContain("was first read with the option --decimal");
});

test("columns that differ keep their own marks, or the row says that it is in doubt", async (context) => {
  const csv = "name;price;weight\na;1,5;2.5\nb;1.234;1.234\nc;1.234;1.234";
  const { send, sendFixed, stored, read } = await shop(context, csv);
  await send("--batch-size", "2");
  expect(read("a.rejected.csv")).toMatch(/\n4;.*set the option --decimal/);
  expect((await sendFixed()).code).toBe(3);
  expect(stored).toEqual({ a: { price: 1.5, weight: 2.5 }, b: { price: 1234, weight: 1.234 } });
});

test("a list in a column of text does not make thousands of decimals", async (context) => {
  const { send, stored } = await shop(context, 'name,sizes,weight\na,"38,39",1.234');
  await send();
  expect(stored.a).toEqual({ sizes: "38,39", weight: 1.234 });
});

test("with the flag that its errors ask for, the same file sends only its rejected rows", async (context) => {
  const { send, stored, read } = await shop(context, "name,since\na,2024-01-01\nb,05/06/2024");
  expect((await send()).code).toBe(3);
  delete stored.a;
  expect((await send("--date-order", "dmy")).code).toBe(0);
  expect([stored, read("a.rejected.csv")]).toEqual([{ b: { since: JUNE_5 } }, undefined]);
});
