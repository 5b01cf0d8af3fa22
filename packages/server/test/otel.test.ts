import { eventsOf, message, ServiceError } from "@aerogram/contract";
import { context, metrics, propagation, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { InMemoryMetricExporter, MeterProvider, PeriodicExportingMetricReader } from "@opentelemetry/sdk-metrics";
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import * as conventions from "@opentelemetry/semantic-conventions";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeEach, describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { openTelemetry } from "../src/otel/index.js";
import { SETTLE, testHost } from "./support.js";

const { ATTR_ERROR_TYPE, ATTR_RPC_METHOD, ATTR_RPC_STATUS_CODE, ATTR_RPC_SYSTEM_NAME } = conventions;
const CALLS = conventions.METRIC_RPC_SERVER_CALL_DURATION;

const exporter = new InMemorySpanExporter();
new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
const tracer = trace.getTracer("test");
beforeEach(() => exporter.reset());
afterAll(() => [trace, context, propagation, metrics].forEach((api) => api.disable()));

const TRACE = "0af7651916cd43dd8448eb211c80319c";
const CALLER = "b7ad6b7169203331";
const TRACED = { traceparent: `00-${TRACE}-${CALLER}-01` };

const Item = z.object({ id: z.int().min(0) });
const Save = message("Save", { route: "POST /items/{id}", request: Item, response: Item });
const List = message("List", { route: "GET /items", response: z.array(Item) });
const items = (...ids) => ids.map((id) => ({ id }));

const spans = (name?) => exporter.getFinishedSpans().filter((span) => !name || span.name === name);
const statuses = (name) => spans(name).map(({ attributes }) => attributes[ATTR_RPC_STATUS_CODE]);
const query = () => tracer.startSpan("query").end();

/** The names from the top of the trace down to each span of a name. */
function pathsTo(name) {
  const byId = new Map(spans().map((span) => [span.spanContext().spanId, span]));
  const pathOf = (span) => {
    const parent = span.parentSpanContext?.spanId;
    const above = byId.has(parent) ? pathOf(byId.get(parent)) : parent === CALLER ? "caller" : parent;
    return above ? [above, span.name].join(" > ") : span.name;
  };
  return spans(name).map(pathOf);
}

function metered() {
  const reader = new PeriodicExportingMetricReader({ exporter: new InMemoryMetricExporter(1) });
  const meterProvider = new MeterProvider({ readers: [reader] });
  const metric = async (name) => {
    const { resourceMetrics } = await reader.collect();
    return resourceMetrics.scopeMetrics[0]?.metrics.find(({ descriptor }) => descriptor.name === name);
  };
  /** How many durations there are of each kind and status. */
  const counts = async (name = CALLS) =>
    Object.fromEntries(
      (await metric(name))?.dataPoints.map(({ attributes, value }) => [
        [attributes["aerogram.kind"], attributes[ATTR_RPC_STATUS_CODE]].map(String).join(" "),
        value.count,
      ]) ?? [],
    );
  return { meterProvider, metric, counts };
}

async function save({ id }) {
  await Promise.resolve();
  query();
  if (id === 409) throw new ServiceError(409, "Taken", { errorCode: "Duplicate" });
  if (id === 500) throw new TypeError("The disk is full");
  return { id };
}

function tracedHost(options = {}) {
  const meter = metered();
  const plugins = [openTelemetry({ meterProvider: meter.meterProvider, ...options })];
  return { ...testHost({ plugins }), ...meter };
}

function savingHost(options?) {
  const kit = tracedHost(options);
  kit.host.handle(Save, save);
  return kit;
}

describe("a call", () => {
  test("is a server span under the caller's, and the parent of what its filters and handler do", async () => {
    const { host, post } = savingHost();
    host.filter("authenticate", query);
    await post("https://shop.test/items/1", {}, TRACED);
    expect(pathsTo("query")).toEqual(["caller > Save > query", "caller > Save > query"]);
    const [span] = spans("Save");
    expect(span.spanContext().traceId).toBe(TRACE);
    expect(span).toMatchObject({ kind: SpanKind.SERVER, status: { code: SpanStatusCode.UNSET } });
    expect(span.attributes).toEqual({
      [ATTR_RPC_SYSTEM_NAME]: "aerogram",
      [ATTR_RPC_METHOD]: "Save",
      [ATTR_RPC_STATUS_CODE]: "200",
      [conventions.ATTR_SERVER_ADDRESS]: "shop.test",
      [conventions.ATTR_SERVER_PORT]: 443,
      "aerogram.kind": "request",
    });
  });

  test("goes under the active span, unless the caller names another trace", async () => {
    const { post } = savingHost();
    const inSpan = (name, parent, headers) =>
      tracer.startActiveSpan(name, {}, parent, (span) => post("/items/1", {}, headers).then(() => span.end()));
    await inSpan("local", context.active(), {});
    await inSpan("POST", propagation.extract(context.active(), TRACED), TRACED);
    await inSpan("start-up", context.active(), TRACED);
    await post("/items/1", {}, { traceparent: "nonsense" });
    expect(pathsTo("Save")).toEqual(["local > Save", "caller > POST > Save", "caller > Save", "Save"]);
  });

  test("sees the caller's baggage, and is only counted if the caller does not sample", async () => {
    const { host, post, counts } = tracedHost();
    host.handle(Save, () => ({ id: Number(propagation.getActiveBaggage().getEntry("shop").value) }));
    const { json } = await post("/items/1", {}, { traceparent: `00-${TRACE}-${CALLER}-00`, baggage: "shop=7" });
    expect([json, spans(), await counts()]).toEqual([{ id: 7 }, [], { "request 200": 1 }]);
  });

  test("that is refused has its status and code, and is no error of the host", async () => {
    const { host, post } = savingHost();
    host.filter("authorize", (ctx) => {
      if (ctx.header("guest")) throw new ServiceError(401, "Sign in");
    });
    await post("/items/1", {}, { guest: "yes" });
    await post("/items/-1", {});
    await post("/items/409", {});
    expect(statuses("Save")).toEqual(["401", "400", "409"]);
    expect(spans("Save")[2].attributes["aerogram.error.code"]).toBe("Duplicate");
    for (const { status, attributes, events } of spans("Save"))
      expect([status.code, attributes[ATTR_ERROR_TYPE], events]).toEqual([SpanStatusCode.UNSET, undefined, []]);
  });

  test("that fails has the exception which the caller does not see", async () => {
    const { text } = await savingHost().post("/items/500", {});
    expect(text).not.toContain("disk");
    expect(spans("Save")).toMatchObject([
      {
        status: { code: SpanStatusCode.ERROR, message: "The disk is full" },
        attributes: { [ATTR_ERROR_TYPE]: "500" },
        events: [{ name: "exception", attributes: { "exception.type": "TypeError" } }],
      },
    ]);
  });

  test("whose caller leaves is a 499, and no error", async () => {
    const { host } = tracedHost();
    const leaving = new AbortController();
    host.handle(List, (_, { signal }) => (leaving.abort(), sleep(5000, [], { signal })));
    await host.fetch("/items", { signal: leaving.signal }).catch(() => {});
    await vi.waitFor(() => expect(statuses("List")).toEqual(["499"]));
    expect(spans("List")[0].status.code).toBe(SpanStatusCode.UNSET);
  });

  test("is traced when it is one-way, and a path that is no message is not", async () => {
    const { host, post, get } = savingHost();
    host.route("GET /about", () => new Response("Hello"));
    await Promise.all([post("/json/oneway/Save", { id: 1 }, TRACED), get("/about"), get("/api/Unknown")]);
    expect(pathsTo()).toEqual(["caller > Save > query", "caller > Save"]);
  });

  test("in the process is an internal span under the call that made it", async () => {
    const { host, get, counts } = savingHost();
    host.handle(List, async (_, ctx) => [await ctx.call(Save({ id: 1 }))]);
    await get("/items", TRACED);
    await host.call(Save({ id: 2 }), { headers: TRACED });
    await expect(host.call(Save({ id: -1 }))).rejects.toMatchObject({ status: 400 });
    await expect(host.call(Save({ id: 500 }))).rejects.toThrow("disk");
    expect(pathsTo("query")).toEqual(["caller > List > Save > query", "caller > Save > query", "Save > query"]);
    expect(spans("Save")[0].kind).toBe(SpanKind.INTERNAL);
    expect(await counts()).toEqual({ "request 200": 1, "in-process 200": 2, "in-process 400": 1, "in-process 500": 1 });
  });
});

describe.each(["alone", "inside middleware"])("a stream, %s,", (how) => {
  function streamingHost(last = () => {}) {
    const kit = tracedHost();
    if (how !== "alone") kit.host.around((_, next) => next());
    kit.host.handle(List, async function* () {
      for (const item of items(1, 2, 3)) {
        yield item;
        await sleep(20);
        query();
      }
      last();
    });
    return kit;
  }

  test("has a span until its last row", async () => {
    const response = await streamingHost().host.fetch("/items.jsonl");
    expect(spans("List")).toEqual([]);
    await response.text();
    expect(pathsTo("query")).toEqual(Array(3).fill("List > query"));
    expect(statuses("List")).toEqual(["200"]);
  });

  test("that breaks off is an error, in spite of its status", async () => {
    const { get } = streamingHost(() => JSON.parse("{"));
    await expect(get("/items.jsonl")).rejects.toThrow("broke off");
    expect(spans("List")).toMatchObject([
      {
        status: { code: SpanStatusCode.ERROR },
        attributes: { [ATTR_RPC_STATUS_CODE]: "200", [ATTR_ERROR_TYPE]: "broken_response" },
        events: [{ attributes: { "exception.type": "SyntaxError" } }],
      },
    ]);
  });

  test("that is left ends once, with no error", async () => {
    const { host, counts } = streamingHost();
    const reader = (await host.fetch("/items.jsonl")).body.getReader();
    await reader.read();
    void reader.read().catch(() => {});
    await reader.cancel();
    await sleep(60);
    expect(spans("List")).toMatchObject([{ status: { code: SpanStatusCode.UNSET } }]);
    expect(await counts()).toEqual({ "request 200": 1 });
  });
});

test.each([
  [1, undefined],
  [409, undefined],
  [500, "broken_response"],
])("a subscription has a span until its events end, with the item %i", async (id, errorType) => {
  const { host, get } = tracedHost();
  host.handle(message("Watch", { route: "GET /watch", response: eventsOf(Item) }), async function* () {
    yield { id: 0 };
    await sleep(20);
    yield await save({ id });
  });
  await get("/watch", TRACED);
  expect(pathsTo("query")).toEqual(["caller > Watch > query"]);
  expect(spans("Watch")[0].attributes[ATTR_ERROR_TYPE]).toBe(errorType);
});

describe("a batch", () => {
  test("is a server span, with a span and a duration for each item", async () => {
    const { post, counts } = savingHost();
    await post("/api/Save[]", items(1, -1, 409, 500), { ...SETTLE, ...TRACED });
    expect(pathsTo("query")).toEqual(Array(3).fill("caller > Save[] > Save > query"));
    expect(new Set(spans("query").map((span) => span.parentSpanContext.spanId)).size).toBe(3);
    expect(statuses("Save")).toEqual(["200", "400", "409", "500"]);
    expect(spans("Save")[3]).toMatchObject({
      kind: SpanKind.INTERNAL,
      status: { code: SpanStatusCode.ERROR, message: "The disk is full" },
      attributes: { "aerogram.batch.index": 3 },
    });
    expect(spans("Save[]")).toMatchObject([
      {
        kind: SpanKind.SERVER,
        attributes: { [ATTR_RPC_STATUS_CODE]: "207", "aerogram.batch.size": 4, "aerogram.batch.failed": 3 },
      },
    ]);
    expect(Object.keys(await counts())).toEqual([200, 400, 409, 500].map((status) => `batch-item ${status}`));
    expect(await counts("aerogram.batch.duration")).toEqual({ "batch 207": 1 });
  });

  test("times each item by itself", async () => {
    const { host, post } = tracedHost();
    host.handle(Save, ({ id }) => (id ? sleep(id, { id }) : { id }));
    await post("/api/Save[]", items(0, 30, 0));
    const ms = ([seconds, nanoseconds]) => seconds * 1e3 + nanoseconds / 1e6;
    const [first, slow, last] = spans("Save");
    expect(ms(slow.duration)).toBeGreaterThan(25);
    expect(ms(first.endTime)).toBeLessThan(ms(slow.endTime) - 20);
    expect(ms(last.startTime)).toBeGreaterThan(ms(slow.startTime) + 20);
  });

  test("records no item that never ran", async () => {
    const { host, post, counts } = savingHost();
    await post("/api/Save[]", items(1, 409, 3));
    host.filter("authorize", () => Promise.reject(new ServiceError(403, "No")));
    await post("/api/Save[]", items(1, 2));
    expect(statuses("Save[]")).toEqual(["409", "403"]);
    expect(await counts()).toEqual({ "batch-item 200": 1, "batch-item 409": 1 });
  });

  test("of 10,000 items has spans for the first hundred and for failures, and counts them all", async () => {
    const { host, post, counts } = tracedHost();
    host.handle(Save, (item) => (item.id === 9000 ? save(item) : item));
    const many = Array.from({ length: 10_000 }, (_, id) => ({ id: id >= 9500 ? -1 : id }));
    await post("/api/Save[]", many, SETTLE);
    expect(statuses("Save")).toEqual([...Array(100).fill("200"), ...Array(100).fill("400")]);
    expect(pathsTo("query")).toEqual(["Save[] > query"]);
    expect(await counts()).toEqual({ "batch-item 200": 9500, "batch-item 400": 500 });
  });

  test("has no spans for its items if maxItemSpans is 0", async () => {
    await savingHost({ maxItemSpans: 0 }).post("/api/Save[]", items(1, -1), SETTLE);
    expect(pathsTo()).toEqual(["Save[] > query", "Save[]"]);
    expect(() => openTelemetry({ maxItemSpans: -1 })).toThrow("maxItemSpans must be 0 or more");
  });

  test.each([
    ["succeeds", items(1, 2), {}, ["200", "200"]],
    ["refuses one item", items(1, 404), SETTLE, ["200", "404"]],
    ["throws", items(1, 500), {}, ["500", "500"]],
    ["throws in a batch that settles", items(1, 500), SETTLE, ["500", "500"]],
    ["is not reached", items(1, 403), {}, ["403"]],
  ])("whose handleBatch %s has the outcome of each item", async (_, body, headers, expected) => {
    const { host, post } = tracedHost();
    host.filter(Save, "request", ({ id }) => id === 403 && Promise.reject(new ServiceError(403, "No")));
    const saveOrRefuse = (item) => (item.id === 404 ? new ServiceError(404, "None") : save(item));
    host.handleBatch(Save, (all) => Promise.all(all.map(async (item) => saveOrRefuse(item))));
    await post("/api/Save[]", body, headers);
    expect(statuses("Save")).toEqual(expected);
    for (const path of pathsTo("query")) expect(path).toBe("Save[] > query");
  });
});

describe("the duration", () => {
  test("is a histogram in seconds, with attributes that no caller can multiply", async () => {
    const { host, post, metric } = tracedHost();
    host.handle(Save, async ({ id }) => {
      await sleep(30);
      throw new ServiceError(503, "Later", { errorCode: `Code${id}` });
    });
    await Promise.all([1, 2, 3].map((id) => post(`http://host${id}.test/items/${id}`, {})));
    const { descriptor, dataPoints } = await metric(CALLS);
    expect(descriptor.unit).toBe("s");
    expect(dataPoints.map(({ attributes }) => attributes)).toEqual([
      {
        [ATTR_RPC_SYSTEM_NAME]: "aerogram",
        [ATTR_RPC_METHOD]: "Save",
        [ATTR_RPC_STATUS_CODE]: "503",
        [ATTR_ERROR_TYPE]: "503",
        "aerogram.kind": "request",
      },
    ]);
    const { count, min, buckets } = dataPoints[0].value;
    expect([count, min > 0.025 && min < 25]).toEqual([3, true]);
    expect(buckets.boundaries).toEqual([0.005, 0.01, 0.025, 0.05, 0.075, 0.1, 0.25, 0.5, 0.75, 1, 2.5, 5, 7.5, 10]);
  });

  test("reaches an SDK that starts after the host, until the plugin is removed", async () => {
    const { host, post } = savingHost({ meterProvider: undefined });
    await post("/items/1", {});
    const { meterProvider, counts } = metered();
    metrics.setGlobalMeterProvider(meterProvider);
    await post("/items/1", {});
    host.plugins.remove("openTelemetry");
    await post("/items/1", {});
    expect([await counts(), spans("Save").length]).toEqual([{ "request 200": 1 }, 2]);
  });
});
