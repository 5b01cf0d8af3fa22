import { AsyncLocalStorage } from "node:async_hooks";
import { message, ServiceError } from "@aerogram/contract";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { SETTLE, testHost } from "./support.js";

const Job = z.object({ does: z.string().min(1) });
const Work = message("Work", { route: "GET,POST /work", request: Job, response: Job });
const Export = message("Export", { route: "GET /export", request: Job, response: z.array(Job) });
const tick = () => new Promise(setImmediate);
const BUG = new Error("The cursor was lost");

function work({ does }) {
  if (does === "throw") throw new ServiceError(409, "Refused");
  if (does === "response") return Response.json({ does });
  if (does === "blob") return new Blob(["bytes"]);
  return does === "misfit" ? { does: [] } : { does };
}

/** A host with a scope that notes how each of its transactions ends. */
function transactionHost({ commit = () => {} } = {}) {
  const kit = testHost();
  const events: string[] = [];
  const storage = new AsyncLocalStorage();
  const scope = kit.host.with(async (ctx, next) => {
    const name = ctx.requests.map(({ does }) => does).join("+");
    try {
      const over = await storage.run(name, () => next({ trx: name }));
      await tick().then(commit);
      events.push(`commit ${name}`);
      return over;
    } catch (error) {
      events.push(`rollback ${name}`);
      throw error;
    }
  });
  return { ...kit, scope, events, storage };
}
const jobs = (...names) => names.map((does) => ({ does }));
const failingCommit = { commit: () => Promise.reject(BUG) };

describe.each(["handle", "handleBatch"])("a transaction around %s", (method) => {
  function workHost(options) {
    const kit = transactionHost(options);
    kit.scope[method](Work, method === "handle" ? work : (requests) => requests.map(work));
    return kit;
  }

  test.each([
    ["ok", 200, "commit"],
    ["response", 200, "commit"],
    ["blob", 200, "commit"],
    ["throw", 409, "rollback"],
    ["misfit", 500, "rollback"],
  ])("has ended when %s is answered", async (does, status, ending) => {
    for (const path of ["/work", "/api/Work", "/json/oneway/Work"]) {
      const { host, events } = workHost();
      const response = await host.fetch(`${path}?does=${does}`, { method: "POST" });
      expect([response.status, events]).toEqual([status, [`${ending} ${does}`]]);
    }
  });

  test.each(["ok", "response", "blob"])("that fails to commit %s is an error", async (does) => {
    const { get, log } = workHost(failingCommit);
    expect([(await get(`/work?does=${does}`)).error.errorCode, log[0].cause]).toEqual(["InternalServerError", BUG]);
  });

  test("that fails to commit is an error in a batch and in the process", async () => {
    const { post, host } = workHost(failingCommit);
    expect((await post("/api/Work[]", jobs("a"))).status).toBe(500);
    expect((await post("/api/Work[]", jobs("a", "b"), SETTLE)).json.map(({ status }) => status)).toEqual([500, 500]);
    await expect(host.call(Work({ does: "a" }))).rejects.toBe(BUG);
  });

  test("surrounds in-process calls", async () => {
    const { host, events } = workHost();
    expect(await host.call(Work({ does: "a" }))).toEqual({ does: "a" });
    await expect(host.call(Work({ does: "misfit" }))).rejects.toThrow("does");
    expect(events).toEqual(["commit a", "rollback misfit"]);
  });

  test("does not begin for a call that is invalid or filtered out", async () => {
    const { host, post, events } = workHost();
    host.filter("request", () => Promise.reject(new ServiceError(403, "No")));
    expect([(await post("/work", {})).status, (await post("/work", { does: "a" })).status]).toEqual([400, 403]);
    expect([(await post("/api/Work[]", jobs("a"))).status, events]).toEqual([403, []]);
  });
});

describe("a batch", () => {
  test("has a transaction, a context and an asynchronous context for each item", async () => {
    const { scope, post, events, storage } = transactionHost();
    scope.handle(Work, async (job, ctx) => {
      await tick();
      return job.does.length > 1 ? work(job) : { does: ctx.trx + storage.getStore() };
    });
    const { json } = await post("/api/Work[]", jobs("a", "throw", "misfit", "", "b"), SETTLE);
    expect(json.map(({ status, response }) => response?.does ?? status)).toEqual(["aa", 409, 500, 400, "bb"]);
    expect(events.toSorted()).toEqual(["commit a", "commit b", "rollback misfit", "rollback throw"]);
  });

  test("has one for the group of handleBatch, and for each half that is tried again", async () => {
    const { scope, post, events } = transactionHost();
    scope.handleBatch(Work, (requests) => requests.map(work), { atomic: true });
    const { json } = await post("/api/Work[]", jobs("a", "throw"), SETTLE);
    expect(json.map(({ status }) => status)).toEqual([200, 409]);
    expect((await post("/api/Work[]", jobs("b", "misfit"))).status).toBe(500);
    expect(events).toEqual(["rollback a+throw", "commit a", "rollback throw", "rollback b+misfit"]);
  });

  test("passes each response of a group through the filters once", async () => {
    const { host, scope, post } = transactionHost();
    scope.handleBatch(Work, (requests) => requests);
    host.filter(Work, "response", ({ does }) => ({ does: `${does}!` }));
    expect((await post("/api/Work[]", jobs("a", "b"))).json).toEqual(jobs("a!", "b!"));
  });
});

describe("a stream", () => {
  function exportHost(options) {
    const kit = transactionHost(options);
    const errors = [];
    kit.host.filter("error", (error) => void errors.push(error));
    kit.scope.handle(Export, async function* ({ does }) {
      try {
        for (let count = 0; count < 3 || does === "endless"; count++) {
          yield { does: kit.storage.getStore() };
          await tick();
        }
        if (does === "fail") throw BUG;
      } finally {
        await tick();
        kit.events.push("closed");
      }
    });
    return { ...kit, errors };
  }

  test("is produced inside the middleware, and ends after it", async () => {
    const { host, events } = exportHost();
    const response = await host.fetch("/export?does=a");
    expect(events).toEqual([]);
    expect([await response.json(), events]).toEqual([jobs("a", "a", "a"), ["closed", "commit a"]]);
  });

  test.each([
    ["fail", undefined],
    ["a", failingCommit],
  ])("that fails, or fails to commit, is broken, logged once and shown to error filters", async (does, options) => {
    const { get, events, log, errors } = exportHost(options);
    await expect(get(`/export?does=${does}`)).rejects.toThrow("broke off");
    await vi.waitFor(() => expect(events).toEqual(["closed", `rollback ${does}`]));
    expect([log.map(({ cause }) => cause), errors]).toEqual([[BUG], [BUG]]);
  });

  test.each([
    ["cancelled", async (host, url) => (await host.fetch(url)).body.cancel()],
    ["asked for by HEAD", (host, url) => host.fetch(url, { method: "HEAD" })],
    [
      "aborted",
      async (host, url) => {
        const leaving = new AbortController();
        await (await host.fetch(url, { signal: leaving.signal })).body.getReader().read();
        leaving.abort();
      },
    ],
  ])("that is %s is closed, and then rolled back", async (_, leave) => {
    const { host, events, log } = exportHost();
    await leave(host, "/export?does=endless");
    await vi.waitFor(() => expect(events).toEqual(["closed", "rollback endless"]));
    expect(log).toEqual([]);
  });

  test("is closed if a middleware gives up on it", async () => {
    const { host, events } = exportHost();
    let giveUp;
    host.around((_, next) => Promise.race([next(), new Promise((_, reject) => (giveUp = reject))]));
    const response = await host.fetch("/export?does=endless");
    giveUp(BUG);
    await expect(response.text()).rejects.toThrow("broke off");
    await vi.waitFor(() => expect(events).toEqual(["closed", "rollback endless"]));
  });

  test("in a Response is one too", async () => {
    const { scope, host, events } = transactionHost();
    const { readable, writable } = new TransformStream();
    scope.handle(Work, () => new Response(readable));
    const response = await host.fetch("/work?does=a");
    expect(events).toEqual([]);
    void new Blob(["late"]).stream().pipeTo(writable);
    expect([await response.text(), events]).toEqual(["late", ["commit a"]]);
  });
});

describe("middleware", () => {
  test("runs outermost first, in its own scope alone, and goes with its plugin", async () => {
    const { host, get } = testHost();
    const order = [];
    const noting = (name) => (_, next) => (order.push(name), next({ last: name }));
    const outer = host.with(noting("outer"));
    outer.with(noting("inner")).handle(Work, (_, { last }) => ({ does: last }));
    outer.handle(Export, (_, { last }) => jobs(last));
    host.plugins.add({ name: "all", setup: () => void host.around(noting("around")) });
    expect((await get("/work?does=a")).json).toEqual({ does: "inner" });
    host.plugins.remove("all");
    expect((await get("/export?does=a")).json).toEqual(jobs("outer"));
    expect(order).toEqual(["around", "outer", "inner", "outer"]);
  });

  async function through(middleware, does = "a") {
    const { host, get, log } = testHost();
    const handler = vi.fn(work);
    host.around(middleware).handle(Work, handler);
    const { status, headers, text } = await get(`/work?does=${does}`);
    await tick();
    return { status, headers, text, calls: handler.mock.calls.length, logged: log[0]?.cause.message };
  }

  test("reads the request, and sets headers after the call", async () => {
    const { headers } = await through((ctx, next) => next().then(() => ctx.setHeader("x-did", ctx.request.does)));
    expect(headers["x-did"]).toBe("a");
  });

  test("may answer in the handler's place", async () => {
    const redirected = await through((ctx) => ctx.redirect("/login"));
    expect([redirected.status, redirected.calls, redirected.headers["x-handled-method"]]).toEqual([302, 0, undefined]);
    const mended = await through((_, next) => next().catch(() => new Response("mended")), "throw");
    expect(mended).toMatchObject({ status: 200, text: "mended" });
  });

  test("cannot turn a failure into a success by catching it, or by not waiting", async () => {
    expect((await through((_, next) => next().catch(() => {}), "throw")).status).toBe(409);
    expect((await through((_, next) => void next(), "throw")).status).toBe(409);
  });

  test.each([
    [() => {}, 0, "must call next"],
    [(_, next) => void setImmediate(() => next()), 0, "must call next"],
    [(_, next) => next().then(() => next()), 1, "called next twice"],
    [(_, next) => next({ status: "open" }), 0, 'cannot add "status"'],
  ])("is told of its mistake %#", async (middleware, calls, logged) => {
    expect(await through(middleware)).toMatchObject({ status: 500, calls, logged: expect.stringContaining(logged) });
  });
});
