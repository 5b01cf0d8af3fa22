// `aerogram send` against a host that keeps keys: every row lands once.
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { workbookOf } from "../../packages/text/test/xlsx/support.js";
import { ferns, loseAnswer, nursery, untilEnded } from "./nursery.js";

const SLOW = { timeout: 120_000 };
const WORKBOOK = { file: "plants.xlsx", content: workbookOf(["name", ...ferns(0, 50)].map((name) => [name])) };

/** The host runs the second batch, and is then out of reach until the command gives up. */
async function stopInDoubt(service, ...flags) {
  service.meddle = async (request) => {
    if (request.number === 2) await request.forward();
    if (request.number >= 2) request.answer(502);
  };
  expect((await service.send("--wait", "0", ...flags)).code).toBe(1);
  expect(service.rejected(/^May have run/)).toEqual(ferns(10, 20));
  service.meddle = () => {};
}

test.for([
  [1, "drop"],
  [1, 504],
  [3, "drop"],
  [3, 502],
  [5, 503],
])("the lost answer to request %d is asked for again: %s", async ([number, how], context) => {
  const service = await nursery(context, { ledger: {} });
  service.meddle = loseAnswer(number, how);
  expect(await service.send()).toMatchObject({ code: 0, err: expect.stringContaining("50 rows accepted") });
  expect(service.stored).toEqual(ferns(0, 50));
});

test.for([
  ["CSV", 1, {}],
  ["a workbook", 3, WORKBOOK],
])("a sender of %s that is killed in request %d goes on", SLOW, async ([, number, file], context) => {
  const service = await nursery(context, { ledger: {}, ...file });
  await service.signalAt(number, "SIGKILL", untilEnded);
  expect(await service.send()).toMatchObject({ code: 0, err: expect.stringMatching(/resuming.*\n50 rows accepted/) });
  expect(service.stored).toEqual(ferns(0, 50));
});

test.for(["10", "3", "100"])("rows in doubt are settled by the next run, in batches of %s", async (size, context) => {
  const service = await nursery(context, { ledger: {} });
  await stopInDoubt(service);
  expect((await service.send("--batch-size", size)).code).toBe(0);
  expect([service.stored, service.rejected()]).toEqual([ferns(0, 50), []]);
});

test("a refusal of the repeat does not pass for that of the rows", async (context) => {
  const service = await nursery(context, { ledger: {} });
  await stopInDoubt(service);
  service.meddle = (request) => request.number && request.answer(401);
  expect((await service.send()).code).toBe(1);
  service.meddle = () => {};
  expect((await service.send()).code).toBe(0);
  expect(service.stored).toEqual(ferns(0, 50));
});

test("a key is not relied on with other credentials, which the ledger may take for another caller", async (context) => {
  const service = await nursery(context, { ledger: {} });
  await stopInDoubt(service, "--token", "old");
  expect((await service.send("--token", "new")).code).toBe(3);
  expect([service.stored, service.rejected(/^May have run/)]).toEqual([ferns(0, 50), ferns(10, 20)]);
});

test("nor once it has expired", async (context) => {
  const service = await nursery(context, { ledger: { expiresInMs: 1000 } });
  await stopInDoubt(service);
  await setTimeout(1100);
  expect((await service.send()).code).toBe(3);
  expect([service.stored, service.rejected(/^May have run/)]).toEqual([ferns(0, 50), ferns(10, 20)]);
});
