import { once } from "node:events";
import { autoQuery, resource } from "@aerogram/autoquery";
import { ServiceError } from "@aerogram/contract";
import { aerogram } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import express from "express";
import { expect, test } from "vitest";
import * as z from "zod";
import { workspace } from "./command.js";

const Part = z.object({ sku: z.string(), name: z.string(), price: z.number().min(0), since: z.date().optional() });
const Parts = resource("Part", Part, { key: "sku", create: true });

async function service({ onTestFinished }, authorize = () => {}) {
  const stored = [];
  const host = new AppHost({ plugins: [autoQuery(Parts, stored)] });
  host.filter("authorize", authorize);
  const server = express().use(aerogram(host)).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { stored, url: `http://127.0.0.1:${server.address().port}` };
}

test("rejected rows go to a file that can be fixed and sent again", async (context) => {
  const { url, stored } = await service(context);
  const csv = [
    "Parts",
    "",
    "SKU;Name;Price",
    '007;"two\nlines";1,5',
    "b;'=Säge;-3",
    "007;again;2",
    ";;",
    "c;'+x;1;2",
    "d;1,50;4",
  ].join("\n");
  const { run, read, write } = workspace(context, { "parts.csv": csv });
  expect(await run(["send", "./parts.csv", url, "CreatePart", "--batch-size", "2"])).toMatchObject({
    code: 3,
    err: expect.stringMatching(/^aerogram: 2 rows accepted, 3 rejected: in .*parts\.rejected\.csv\n$/),
  });
  const rejected = read("parts.rejected.csv");
  expect(rejected.split("\r\n")).toEqual([
    "\ufeff_line;_error;SKU;Name;Price",
    expect.stringMatching(/^6;400 .*price.*;b;'=Säge;-3$/),
    expect.stringMatching(/^7;409 .*;007;again;2$/),
    expect.stringMatching(/^9;.*has no heading.*;c;'\+x;1;2$/),
    "",
  ]);

  write("fixed.csv", rejected.replace("-3", "3").replace(";007", ";008").replace("1;2", "1,2"));
  expect(await run(["send", "./fixed.csv", url, "CreatePart"])).toEqual({ code: 0, out: "", err: "3 rows accepted\n" });
  expect(read("fixed.rejected.csv")).toBeUndefined();
  expect(stored).toEqual([
    { sku: "007", name: "two\nlines", price: 1.5 },
    { sku: "d", name: "1,50", price: 4 },
    { sku: "b", name: "=Säge", price: 3 },
    { sku: "008", name: "again", price: 2 },
    { sku: "c", name: "+x", price: 1.2 },
  ]);
});

test("a date that could be either is rejected, until a flag says which", async (context) => {
  const { url, stored } = await service(context);
  const { run } = workspace(context);
  const csv = "sku,name,price,since\na,A,1,05/06/2024\n";
  expect(await run(["send", "-", url, "CreatePart"], csv)).toMatchObject({
    code: 3,
    out: expect.stringContaining("--date-order"),
  });
  expect((await run(["send", "-", url, "CreatePart", "--date-order", "dmy"], csv)).code).toBe(0);
  expect(stored).toMatchObject([{ since: new Date("2024-06-05") }]);
});

test("when the service stops taking batches, the rest is kept for later", async (context) => {
  const seen = [];
  const { url, stored } = await service(context, (ctx) => {
    if (seen.push([ctx.header("authorization"), ctx.header("x-shop")]) > 1) throw new ServiceError(401, "Signed out");
  });
  const flags = ["-b", "1", "--token", "t", "-H", "X-Shop: 7"];
  const result = await workspace(context).run(
    ["send", "-", url, "CreatePart", ...flags],
    "sku,name,price\na,A,1\nb,B,2\nc,C,3\n",
  );
  expect(result).toEqual({
    code: 1,
    out: "_line,_error,sku,name,price\r\n3,401 Signed out,b,B,2\r\n4,Not sent,c,C,3\r\n",
    err: "aerogram: stopped at line 3. 401 Signed out\n1 row accepted; the other 2 are on standard output.\nRun the same command to go on.\n",
  });
  expect([stored.length, seen[0]]).toEqual([1, ["Bearer t", "7"]]);
});

test.for([
  ["CreateParts", "no operation named CreateParts"],
  ["CreatePart", 'the header has no column "price"'],
])("a file that %s cannot take at all is one error", async ([name, reason], context) => {
  const { url } = await service(context);
  const result = await workspace(context).run(["send", "-", url, name], "sku,name\na,A\n");
  expect(result).toEqual({ code: 1, out: "", err: expect.stringContaining(reason) });
});

test("a separator that no host would detect is the command's business alone", async (context) => {
  const { url, stored } = await service(context);
  const csv = "sku!name!price\na!x;y!1,5\nb!B!-1\nc!C!1.234\n";
  const result = await workspace(context).run(["send", "-", url, "CreatePart", "--separator", "!"], csv);
  expect(result).toMatchObject({ code: 3, out: expect.stringMatching(/^_line!_error!sku!name!price\r\n3!400 /) });
  expect(stored).toEqual([
    { sku: "a", name: "x;y", price: 1.5 },
    { sku: "c", name: "C", price: 1234 },
  ]);
});

test("a repeated heading is refused only if the service needs its column", async (context) => {
  const { url, stored } = await service(context);
  const send = (csv) => workspace(context).run(["send", "-", url, "CreatePart"], csv);
  expect(await send("sku,name,price,price\na,A,1,2\n")).toMatchObject({
    code: 1,
    err: expect.stringContaining("two columns"),
  });
  expect((await send(",sku,x,,name,x,,price\n,a,1,2,A,3,,4\n")).code).toBe(0);
  expect(stored).toEqual([{ sku: "a", name: "A", price: 4 }]);
});
