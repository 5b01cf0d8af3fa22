// `aerogram send` against a host that keeps no keys: no row is sent twice unasked, and none is lost sight of.
import { setTimeout } from "node:timers/promises";
import { ServiceError } from "@aerogram/contract";
import { expect, test } from "vitest";
import { listen } from "../support/serve.js";
import { ferns, loseAnswer, nursery, untilEnded } from "./nursery.js";

const MAY_HAVE_RUN = /^May have run: /;
const SLOW = { timeout: 120_000 };

test.for(["drop", 500, 502, 503, 504])(
  "the rows of a lost answer are marked, and the rest sent: %s",
  async (how, context) => {
    const service = await nursery(context);
    service.meddle = loseAnswer(3, how);
    const { code, err } = await service.send();
    expect([code, err]).toEqual([3, expect.stringMatching(/40 rows accepted, 10 rejected.*\n.*10 may have run/)]);
    expect(service.rejected(MAY_HAVE_RUN)).toEqual(ferns(20, 30));

    expect((await service.send()).code).toBe(3);
    expect((await service.sendRejects()).err).toContain("--resend-unknown");
    expect(service.stored).toEqual(ferns(0, 50));
  },
);

test.for(["send", "sendRejects"])("rows that may have run are sent again when asked: %s", async (way, context) => {
  const service = await nursery(context);
  service.meddle = (request) => request.number === 5 && request.answer(504);
  expect((await service.send()).code).toBe(1);
  expect((await service[way]("--resend-unknown")).code).toBe(0);
  expect((await service[way]("--resend-unknown")).code).toBe(0);
  expect(service.stored).toEqual(ferns(0, 50));
});

test("an error after the rows were stored, as when a commit has no reply, marks them too", async (context) => {
  const service = await nursery(context);
  service.handle = (names) => {
    if (service.stored.push(...names) === 20) throw new Error("Connection terminated unexpectedly");
  };
  expect((await service.send()).code).toBe(3);
  expect([service.rejected(MAY_HAVE_RUN), service.stored]).toEqual([ferns(10, 20), ferns(0, 50)]);
});

test.for([
  [429, {}],
  [503, { "retry-after": "0" }],
])("a request that was put off with %d is sent again", async ([status, headers], context) => {
  const service = await nursery(context);
  service.meddle = (request) => [2, 3].includes(request.number) && request.answer(status, headers);
  expect(await service.send()).toMatchObject({ code: 0, err: expect.stringContaining("waiting up to 30 s") });
  expect(service.stored).toEqual(ferns(0, 50));
});

test.for([
  [new Error("The database is down"), 11],
  [new ServiceError(503, "The database is down"), 0],
])("an outage is a failure, after which the same command goes on: %s", async ([error, inDoubt], context) => {
  const service = await nursery(context);
  const { handle } = service;
  service.handle = (names) => {
    if (service.stored.length) throw error;
    handle(names);
  };
  const { code, err } = await service.send("--wait", "1");
  expect([code, err]).toEqual([1, expect.stringContaining("Run the same command to go on")]);
  expect(service.rejected(MAY_HAVE_RUN)).toEqual(ferns(10, 10 + inDoubt));

  service.handle = handle;
  expect((await service.send()).err).toContain("resuming an earlier run, which had 10 rows accepted");
  expect(service.stored).toEqual([...ferns(0, 10), ...ferns(10 + inDoubt, 50)]);
  expect(service.rejected()).toEqual(ferns(10, 10 + inDoubt));
});

test("while a gateway has no host, no more rows are risked", async (context) => {
  const service = await nursery(context);
  service.meddle = (request) => service.stored.length && request.answer(502);
  for (let run = 0; run < 2; run++) expect((await service.send("--wait", "1")).code).toBe(1);
  expect([service.rejected(MAY_HAVE_RUN), service.rejected(/^Not sent/)]).toEqual([ferns(10, 20), ferns(20, 50)]);
});

test("a service that is not there is waited for, and leaves no row in doubt", async (context) => {
  const { run, read } = await nursery(context);
  const result = await run(["send", "./plants.csv", await closedUrl(), "Plant", "--wait", "1"]);
  expect(result).toMatchObject({ code: 1, err: expect.stringMatching(/waiting.*\n.*no row was confirmed. Not sent/) });
  expect(read("plants.rejected.csv")).toBeUndefined();
});

test.for([500, 503])("one row that always gets a %d does not hold up the others", async (status, context) => {
  const service = await nursery(context);
  service.handle = (names) =>
    names.map((name) => (name === "fern 19" ? new ServiceError(status, "No") : void service.stored.push(name)));
  expect((await service.send("--wait", "1")).code).toBe(3);
  expect([service.rejected(), service.stored.length]).toEqual([["fern 19"], 49]);
});

test("Ctrl-C waits for the answer that is due, and says how far it came", SLOW, async (context) => {
  const service = await nursery(context);
  const { err, endedBy } = await service.signalAt(3, "SIGINT", () => setTimeout(500));
  expect([endedBy, err]).toEqual([
    "SIGINT",
    expect.stringMatching(/interrupted at line 32. 30 rows accepted.\nRun the/),
  ]);
  expect((await service.send()).code).toBe(0);
  expect(service.stored).toEqual(ferns(0, 50));
});

test.for(["SIGTERM", "SIGKILL"])("%s before an answer leaves its rows marked", SLOW, async (signal, context) => {
  const service = await nursery(context);
  expect((await service.signalAt(3, signal, untilEnded)).endedBy).toBe(signal);
  expect(service.rejected(MAY_HAVE_RUN)).toEqual(signal === "SIGKILL" ? [] : ferns(20, 30));
  expect((await service.send()).code).toBe(3);
  expect([service.rejected(MAY_HAVE_RUN), service.stored]).toEqual([ferns(20, 30), ferns(0, 50)]);
});

async function closedUrl() {
  const { url, close } = await listen();
  close();
  return url;
}
