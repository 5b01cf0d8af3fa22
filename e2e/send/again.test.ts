// Which runs of `aerogram send` go on with an earlier one, and which start afresh.
import { appendFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { ferns, nursery, PLANTS } from "./nursery.js";

/** Has twenty rows accepted, and the next batch refused. */
async function stopped(context, { way = "send", ...options } = {}) {
  const service = await nursery(context, options);
  service.meddle = (request) => request.number === 3 && request.answer(401);
  expect((await service[way]()).code).toBe(1);
  return service;
}

const journalOf = ({ folder }) => `${folder}/${readdirSync(folder).find((name) => name.endsWith(".journal"))}`;

test("a file that has been sent is sent again only with --restart", async (context) => {
  const service = await nursery(context);
  await service.send();
  expect(await service.send()).toMatchObject({ code: 0, err: expect.stringContaining("sent already") });
  expect(service.stored).toHaveLength(50);
  expect(await service.send("--restart")).toMatchObject({ code: 0, err: "50 rows accepted\n" });
  expect(service.stored).toHaveLength(100);
});

test("a finished import does not stand in the way of new content, another tenant or another pipe", async (context) => {
  const service = await nursery(context);
  await service.send();
  service.write("plants.csv", "name\nmoss\n");
  expect((await service.send()).err).toContain("has changed since it was last sent");
  expect((await service.send("--header", "X-Shop: 2")).code).toBe(0);
  await service.pipe();
  await service.pipe();
  expect(service.stored).toEqual([...ferns(0, 50), "moss", "moss", ...ferns(0, 50), ...ferns(0, 50)]);
});

test("the rejects of earlier runs are kept, and left alone once the import is over", async (context) => {
  const service = await stopped(context, { content: PLANTS.replace("fern 3\n", "far too long\nfern 3,x\n") });
  expect((await service.send()).err).toContain("49 rows accepted, 2 rejected");
  expect(service.read("plants.rejected.csv")).toMatch(/^.*\r\n5,400 .*far too long\r\n6,.*fern 3,x\r\n$/);
  service.write("plants.rejected.csv", "half fixed");
  expect((await service.send()).code).toBe(3);
  expect(service.read("plants.rejected.csv")).toBe("half fixed");
});

test("a pipe with the same bytes goes on too", async (context) => {
  const service = await stopped(context, { way: "pipe" });
  expect(await service.pipe()).toMatchObject({ code: 0, out: "" });
  expect(service.stored).toEqual(ferns(0, 50));
});

test.for<[string, (service) => unknown, string[]]>([
  ["has changed", (service) => service.write("plants.csv", PLANTS.replace("fern 1\n", "fern X\n")), []],
  ["is read with other flags", () => {}, ["--skip-footer", "1"]],
  ["is damaged", (service) => appendFileSync(journalOf(service), "what\n"), []],
])("an import that stopped does not go on if a file %s", async ([reason, change, flags], context) => {
  const service = await stopped(context);
  change(service);
  const { code, err } = await service.send(...flags);
  expect([code, err, service.stored.length]).toEqual([1, expect.stringMatching(`${reason}.*--restart`), 20]);
  expect((await service.send("--restart")).code).toBe(0);
  expect(service.stored).toHaveLength(70);
});

test("a line of the journal that a crash cut short does no harm", async (context) => {
  const service = await stopped(context);
  appendFileSync(journalOf(service), '{"opened":{"ke');
  for (let run = 0; run < 2; run++) expect((await service.send()).code).toBe(0);
  expect(service.stored).toEqual(ferns(0, 50));
});

test("rows that were sent from the rejects file are not sent from the first file too", async (context) => {
  const service = await stopped(context);
  expect((await service.sendRejects()).code).toBe(0);
  expect(await service.send()).toMatchObject({ code: 1, err: expect.stringContaining("has been sent from") });
  expect(service.stored).toEqual(ferns(0, 50));
});

test("two runs at once do not both send", async (context) => {
  const service = await nursery(context);
  let second;
  service.meddle = async (request) => {
    if (request.number === 2) second = await service.send();
  };
  const { closed } = service.startSending();
  expect(await closed).toEqual([0, null]);
  expect(second).toMatchObject({ code: 1, err: expect.stringContaining("another process is sending") });
  expect(service.stored).toEqual(ferns(0, 50));
}, 120_000);
